package io.plantagent.simulator.works;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Disturbance;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagFormula;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.scenario.TimedFault;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.ComposedValues;
import io.plantagent.simulator.plant.ComputedTags;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.Sample;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.SimulationTime;
import io.plantagent.simulator.plant.TagTable;
import io.plantagent.simulator.twin.Twin;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Every simulated plant behind one control system. Time is injected, so a trial can run a month in
 * seconds. Safe for any thread; whatever changes it first brings it up to the present.
 */
public final class Works {
  private static final Duration NEVER = Duration.ofMillis(Long.MAX_VALUE);
  private static final Duration QUICKEST_FLICKER = Duration.ofMillis(10);

  private final InstantSource timeOfDay;
  private final Supplier<Duration> elapsed;
  private final TimedEventQueue events = new TimedEventQueue();
  private final TagTable tags = new TagTable(this::clock);
  private final FaultyTagView view = new FaultyTagView(tags);
  private final WriteEffects effects = new WriteEffects(events);
  private final RemoteSetpoints remotes = new RemoteSetpoints(tags, effects);
  private final ModeShedding shedding = new ModeShedding(tags, remotes, this::controlSystemOf);
  private final ClientWriteHandler writeHandler =
      new ClientWriteHandler(tags, effects, remotes, shedding);

  private final SimulatedPlantSet plants;
  private final @Nullable Twin twin;

  private final ComputedTags computed;
  private volatile Faults faults = Faults.NONE;
  private @Nullable TagArchive archive;
  private double timeScale;
  private double plantOffset;
  private Instant origin;
  private Duration wall = Duration.ZERO;

  /** The control system's clock, worked out once for all the tags of a scan. */
  private @Nullable Instant stamp;

  /**
   * Starts the plants at steady state.
   *
   * @param timeOfDay only stamps values
   * @param elapsed wall time since the start, real or virtual
   * @throws IllegalArgumentException if tags clash, or a fault or a disturbance does not fit its
   *     tag
   */
  public Works(Scenario scenario, InstantSource timeOfDay, Supplier<Duration> elapsed) {
    this(scenario, null, timeOfDay, elapsed);
  }

  /** The same, with a twin's plants in place of the bundled ones, unless that is null. */
  public Works(
      Scenario scenario, @Nullable Twin twin, InstantSource timeOfDay, Supplier<Duration> elapsed) {
    this.twin = twin;
    this.timeScale = scenario.timeScale();
    this.timeOfDay = timeOfDay;
    this.origin = timeOfDay.instant().minus(elapsed.get());
    this.elapsed = elapsed;
    // Before any tag is stamped, so that a clock that is wrong from the start stamps them all.
    scenario.faults().forEach(this::schedule);
    SplittableRandom random = new SplittableRandom(scenario.seed());
    plants = new SimulatedPlantSet(scenario, twin, tags, now(), random);
    faults = new Faults(faults.active(), faults.onsets(), plants.shown());
    scenario.tags().forEach(tags::declare);
    ComposedValues.connect(tags);
    scenario.faults().forEach(timed -> check(timed.fault()));
    disturb(scenario.disturbances(), random.split());
    // A formula may use a plant's tags, which have their values only after a scan.
    scanPlants();
    computed = new ComputedTags(tags, scenario.noise(), random.split());
    scan();
    change(faults);
  }

  /**
   * Freezes for good each plant that none of these tags belongs to, shows or feeds, so that it
   * costs no more time.
   */
  public synchronized void runOnly(Collection<String> tagNames) {
    Set<String> used = new HashSet<>();
    tagNames.forEach(name -> addWithTagsBehind(name, used));
    plants.runOnly(used);
  }

  /** The plant that a tag belongs to, for its design and the names of its tags. */
  public synchronized Optional<SimulatedProcess> plantOf(String tag) {
    return plants.of(tag);
  }

  /** Present for an input of a twin that only follows another tag on the same node. */
  public synchronized Optional<String> objectionToDisturbing(String tag) {
    return plants.objectionToDisturbing(tag);
  }

  /** The tags that a server shows at a plant file's node ids, in place of their own. */
  public Map<TagAddress, String> twinNodes(int addressSpace) {
    return twin == null ? Map.of() : twin.nodesOf(addressSpace);
  }

  /** From now on, stores what clients would see of each tag. A trial has no use for that. */
  public synchronized void keepHistory() {
    origin = timeOfDay.instant().minus(elapsed.get());
    stamp = null;
    archive = new TagArchive(tags, name -> view.read(name, faults), timeScale);
    store(true);
  }

  /** Answers a question about one tag's stored samples, while none is added. */
  public synchronized <T> T history(String name, Function<List<Sample>, T> question) {
    return question.apply(archive == null ? List.of() : archive.of(name));
  }

  /**
   * Goes on from this plant time at another pace. Every result is reported again, with its sampling
   * time at that pace.
   */
  public synchronized void setTimeScale(double next) {
    advance();
    double wallSeconds = wall.toNanos() / 1e9;
    double stretch = timeScale / next;
    plantOffset += wallSeconds * (timeScale - next);
    events.stretch(wall, stretch);
    timeScale = next;
    for (SimulatedTag tag : tags.all()) {
      tag.publishAgain(
          moment ->
              clock()
                  .minusMillis(
                      Math.round(stretch * (double) Duration.between(moment, clock()).toMillis())));
    }
    scan();
  }

  /** Runs the plants and the timeline up to the present. */
  public synchronized void advance() {
    Duration present = elapsed.get();
    origin = timeOfDay.instant().minus(present);
    stamp = null;
    for (TimedEventQueue.Entry due = events.takeDue(present);
        due != null;
        due = events.takeDue(present)) {
      runTo(due.due());
      due.action().run();
      scan();
    }
    runTo(present);
  }

  public synchronized List<TagSpec> tags() {
    return tags.all().stream().map(SimulatedTag::spec).toList();
  }

  public synchronized TagSpec spec(String name) {
    return tags.get(name).spec();
  }

  /** The tag as a client sees it, faults and all. */
  public synchronized Sample read(String name) {
    return view.read(name, faults);
  }

  /** False for a tag that is write-only, by its access or by a fault. */
  public synchronized boolean isReadable(String name) {
    return FaultyTagView.isReadable(tags.get(name).spec(), faults);
  }

  /** The working setpoint that a remote setpoint now feeds. Any other tag is its own. */
  public synchronized String workingTag(String name) {
    return remotes.workingTag(name);
  }

  /** The control system's own value, whatever a fault shows to clients. */
  public synchronized TagValue get(String name) {
    return tags.get(name).value();
  }

  public synchronized double number(String name) {
    return tags.get(name).number();
  }

  public synchronized boolean flag(String name) {
    return tags.get(name).flag();
  }

  /**
   * Sets any tag, and so ends its ramp or its delayed write. One that the simulation drives stays
   * pinned until it is released.
   */
  public synchronized void set(String name, TagValue value) {
    advance();
    tags.get(name).force(value);
    scan();
    store(true);
  }

  public synchronized void release(String name) {
    advance();
    tags.get(name).release();
    scan();
    store(true);
  }

  public synchronized ReceivedWrite write(ClientWrite write) {
    advance();
    ReceivedWrite received = writeHandler.receive(write, faults, wall);
    scan();
    return received;
  }

  /** The latest client writes, oldest first. */
  public synchronized List<ReceivedWrite> writes() {
    return writeHandler.log();
  }

  public Faults faults() {
    return faults;
  }

  /** Ends the faults that match, and begins another in the same instant. */
  public synchronized void replace(Predicate<Fault> ended, Fault begun) {
    check(begun);
    advance();
    change(faults.without(ended).with(begun));
  }

  public synchronized void clear(Predicate<Fault> ended) {
    advance();
    change(faults.without(ended));
  }

  private void addWithTagsBehind(String name, Set<String> names) {
    if (names.add(name)) {
      addWithTagsBehind(remotes.workingTag(name), names);
      tags.find(name)
          .map(tag -> tag.spec().form())
          .map(
              form ->
                  form instanceof TagFormula formula
                      ? formula.sourceTags().values()
                      : form.shownTags())
          .ifPresent(used -> used.forEach(tag -> addWithTagsBehind(tag, names)));
    }
  }

  private void schedule(TimedFault timed) {
    if (timed.at().isZero()) {
      faults = faults.with(timed.fault());
    } else {
      events.add(inWallTime(timed.at()), () -> change(faults.with(timed.fault())));
    }
    scheduleEnd(timed, inWallTime(timed.at()));
  }

  /** Ends the spell that begins at that wall time. A fault that flickers then begins another. */
  private void scheduleEnd(TimedFault timed, Duration begun) {
    Duration last = timed.lasts() == null ? NEVER : inWallTime(timed.at().plus(timed.lasts()));
    Duration spell =
        timed.flickers() == null
            ? NEVER
            : Collections.max(
                List.of(
                    QUICKEST_FLICKER,
                    Duration.ofMillis(Math.round(timed.flickers().toMillis() / timeScale))));
    Duration end = Collections.min(List.of(last, begun.plus(spell)));
    events.add(end, () -> change(faults.withoutOne(timed.fault())));
    Duration next = end.plus(spell);
    if (next.compareTo(last) < 0) {
      events.add(
          next,
          () -> {
            change(faults.with(timed.fault()));
            scheduleEnd(timed, wall);
          });
    }
  }

  private void disturb(List<Disturbance> disturbances, SplittableRandom random) {
    Map<SimulatedTag, DisturbedTag> disturbed = new HashMap<>();
    for (Disturbance disturbance : disturbances) {
      SimulatedTag tag = tags.get(disturbance.tag());
      Optional<String> objection =
          disturbance
              .objection(tag.spec())
              .or(() -> plants.objectionToDisturbing(disturbance.tag()));
      if (objection.isPresent()) {
        throw new IllegalArgumentException(objection.get());
      }
      disturbed
          .computeIfAbsent(tag, any -> new DisturbedTag(tag, events, this::inWallTime))
          .schedule(disturbance, random.split());
    }
  }

  private void check(Fault fault) {
    if (fault instanceof Fault.OfTag ofTag
        && tags.all().stream().noneMatch(tag -> ofTag.covers(tag.spec().name()))) {
      throw TagTable.unknown(ofTag.tag());
    }
    if (fault instanceof Fault.RemoteSetpoint remote) {
      SimulatedTag working = tags.get(remote.working());
      if (remote.covers(remote.working())
          || !working.spec().isPlainNumber()
          || tags.all().stream()
              .map(SimulatedTag::spec)
              .anyMatch(spec -> remote.covers(spec.name()) && !spec.isPlainNumber())) {
        throw new IllegalArgumentException(
            remote.tag()
                + " cannot be the remote setpoint of "
                + remote.working()
                + ". Give two different tags that each hold one number.");
      }
    }
  }

  private void change(Faults next) {
    faults = next;
    stamp = null;
    remotes.faultsChanged(next);
    shedding.faultsChanged(next);
    view.faultsChanged(next);
    store(true);
  }

  private Duration inWallTime(Duration plantTime) {
    return Duration.ofMillis(
        Math.round(((double) plantTime.toMillis() - 1e3 * plantOffset) / timeScale));
  }

  private void runTo(Duration time) {
    if (time.compareTo(wall) > 0) {
      wall = time;
      stamp = null;
      scan();
    }
  }

  private Optional<ControlSystem> controlSystemOf(String tag) {
    return plants.of(tag).map(SimulatedProcess::controlSystem);
  }

  private void scan() {
    scanPlants();
    if (shedding.scan(wall)) {
      scanPlants();
    }
    if (remotes.scan(faults, wall)) {
      scanPlants();
    }
    computed.scan(now());
    store(false);
  }

  private void store(boolean everyChange) {
    if (archive != null) {
      archive.scan(wall, clock(), everyChange);
    }
  }

  private void scanPlants() {
    plants.scan(now());
  }

  private SimulationTime now() {
    return new SimulationTime(wall, clock(), timeScale, plantOffset);
  }

  private Instant clock() {
    if (stamp == null) {
      stamp = origin.plus(wall).plus(faults.clockSkew());
    }
    return stamp;
  }
}
