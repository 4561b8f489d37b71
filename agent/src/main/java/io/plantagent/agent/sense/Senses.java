package io.plantagent.agent.sense;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.Reading;
import io.plantagent.connectors.TagInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a loop's tags into snapshots, from the latest notifications or from a fresh read. */
public final class Senses {
  private final LoopSettings loop;
  private final PlantLink link;
  private final Map<String, Gauge> gauges = new LinkedHashMap<>();
  private final Map<String, Signal> setpoints = new LinkedHashMap<>();
  private final @Nullable Signal permit;
  private final @Nullable Signal running;
  private final List<Signal> signals = new ArrayList<>();
  private final List<TagAddress> allTags;

  /** Watches the loop's tags on a link that has not started. {@code wake} runs on each reading. */
  public Senses(
      LoopSettings loop, Unit unit, PlantLink link, TimeScale scale, Clocks clocks, Runnable wake) {
    this.loop = loop;
    this.link = link;
    for (Input input : unit.inputs(loop)) {
      if (loop.inputs().get(input.name()) instanceof InputSettings.Live live) {
        Gauge gauge = new Gauge(input, live, scale, clocks, wake);
        link.watch(gauge.tag(), gauge.report(), gauge);
        gauges.put(input.name(), gauge);
      }
    }
    loop.outputs()
        .forEach(
            (name, output) -> setpoints.put(name, Signal.watch(link, output.tag().node(), wake)));
    TagAddress permitTag = loop.tags().permit();
    TagAddress runningTag = loop.tags().running();
    permit = permitTag == null ? null : Signal.watch(link, permitTag, Senses::isTrue, wake);
    running = runningTag == null ? null : Signal.watch(link, runningTag, Senses::isTrue, wake);
    signals.addAll(setpoints.values());
    Stream.of(running, permit).filter(Objects::nonNull).forEach(signals::add);
    // The permit comes last, so that in a read of several calls it is the freshest.
    allTags =
        Stream.concat(gauges.values().stream().map(Gauge::tag), signals.stream().map(Signal::tag))
            .distinct()
            .toList();
  }

  /** Takes over the ages of the tags that {@code old} watched on the same server. */
  public void succeed(Senses old) {
    for (Gauge gauge : gauges.values()) {
      old.gauges.values().stream()
          .filter(other -> other.tag().equals(gauge.tag()))
          .findFirst()
          .ifPresent(gauge::succeed);
    }
  }

  /** By node id, the ages that a restart should go on from. */
  public Map<String, InputAge> agesToKeep(boolean howeverYoung) {
    Map<String, InputAge> ages = new HashMap<>();
    for (Gauge gauge : gauges.values()) {
      gauge.ageToKeep(howeverYoung).ifPresent(age -> ages.putIfAbsent(gauge.tag().toString(), age));
    }
    return ages;
  }

  /** Goes on from the ages that an earlier run kept. */
  public void restore(Map<String, InputAge> ages) {
    for (Gauge gauge : gauges.values()) {
      Optional.ofNullable(ages.get(gauge.tag().toString())).ifPresent(gauge::restore);
    }
  }

  /** For a loop that keeps no history: an input then wakes it only with a fault or a drift. */
  public void calm() {
    gauges.values().forEach(Gauge::calm);
  }

  /** Notes the inputs of a decision, from which drift is counted. */
  public void decidedOn(Map<String, Double> inputs) {
    gauges.forEach((name, gauge) -> gauge.decidedOn(inputs.getOrDefault(name, Double.NaN)));
  }

  /** Whether every tag has given a first reading, good or bad. */
  public boolean heardAll() {
    return gauges.values().stream().allMatch(Gauge::heard)
        && signals.stream().allMatch(signal -> signal.notices() > 0);
  }

  /** How many readings of the inputs have come. */
  public long readings() {
    return gauges.values().stream().mapToLong(Gauge::readings).sum();
  }

  /** Grows whenever the setpoints stop being ours to watch, however briefly. */
  public long lapses() {
    return signals.stream().mapToLong(Signal::lapses).sum();
  }

  /** Grows whenever the permit or {@code running} reads false, however briefly. */
  public long takeBacks() {
    return (permit == null ? 0 : permit.zeros()) + (running == null ? 0 : running.zeros());
  }

  /** Grows with each notification of a setpoint. */
  public long setpointNotices() {
    return setpoints.values().stream().mapToLong(Signal::notices).sum();
  }

  /** The time since each live input's last new sample of good quality. */
  public Map<String, Duration> ages() {
    Map<String, Duration> ages = new HashMap<>();
    gauges.forEach((name, gauge) -> gauge.age().ifPresent(age -> ages.put(name, age)));
    return ages;
  }

  /** From the latest notifications. */
  public Snapshot look() {
    return snapshot(Gauge::judgeLatest, Signal::latest);
  }

  /** From the server, now. */
  public Snapshot lookAfresh() {
    List<Reading> readings = allTags.isEmpty() ? List.of() : link.read(allTags);
    Function<TagAddress, Reading> read = tag -> readings.get(allTags.indexOf(tag));
    return snapshot(
        gauge -> gauge.judge(read.apply(gauge.tag())), signal -> read.apply(signal.tag()));
  }

  private Snapshot snapshot(Function<Gauge, Gauge.Verdict> judge, Function<Signal, Reading> read) {
    Map<String, Double> inputs = new LinkedHashMap<>();
    Map<String, String> inputFaults = new LinkedHashMap<>();
    Map<String, String> optionalFaults = new LinkedHashMap<>();
    List<String> fallbacks = new ArrayList<>();
    loop.inputs()
        .forEach(
            (name, settings) -> {
              if (settings instanceof InputSettings.Constant constant) {
                inputs.put(name, constant.value());
                return;
              }
              Gauge gauge = requireNonNull(gauges.get(name));
              Gauge.Verdict verdict = judge.apply(gauge);
              if (verdict.fault() == null) {
                inputs.put(name, verdict.value());
              } else if (gauge.input().isNeeded() && !isSpared(gauge.input(), judge)) {
                inputFaults.put(name, verdict.fault());
              } else {
                optionalFaults.put(name, verdict.fault());
                fallbacks.add(
                    name
                        + " "
                        + verdict.fault()
                        + ", so it fell back on "
                        + gauge.input().fallback()
                        + ".");
              }
            });
    boolean stopped = false;
    if (running != null) {
      Reading reading = read.apply(running);
      stopped = isFalse(reading);
      if (!stopped && !isTrue(reading)) {
        inputFaults.put("the running tag", notBoolean(reading));
      }
    }
    Map<String, Setpoint> standing = new LinkedHashMap<>();
    Map<String, String> setpointFaults = new LinkedHashMap<>();
    setpoints.forEach(
        (name, signal) -> {
          Reading reading = read.apply(signal);
          Optional<TagInfo> info = link.describe(signal.tag());
          if (reading.number().isEmpty()) {
            setpointFaults.put(name, Faults.of(reading));
          } else if (info.isEmpty() || !info.get().type().isNumeric()) {
            setpointFaults.put(
                name,
                info.isEmpty()
                    ? "cannot be reached"
                    : "is of type " + info.get().type() + ", not a number");
          } else {
            standing.put(
                name,
                new Setpoint(
                    name,
                    requireNonNull(loop.outputs().get(name)),
                    info.get().type(),
                    reading.number().getAsDouble()));
          }
        });
    return new Snapshot(
        inputs,
        inputFaults,
        optionalFaults,
        fallbacks,
        stopped,
        permit == null ? null : permitFault(read.apply(permit)),
        standing,
        setpointFaults);
  }

  private boolean isSpared(Input input, Function<Gauge, Gauge.Verdict> judge) {
    InputSettings other = input.sparedBy() == null ? null : loop.inputs().get(input.sparedBy());
    if (other instanceof InputSettings.Constant constant) {
      return constant.value() == 0;
    }
    return other != null && judge.apply(requireNonNull(gauges.get(input.sparedBy()))).value() == 0;
  }

  private static @Nullable String permitFault(Reading reading) {
    if (isTrue(reading)) {
      return null;
    }
    return isFalse(reading) ? Snapshot.PERMIT_FALSE : "the permit " + notBoolean(reading);
  }

  private static String notBoolean(Reading reading) {
    return reading.quality() == Reading.Quality.GOOD
        ? "is neither true nor false"
        : Faults.of(reading);
  }

  /** Only true or 1: a permit mapped by mistake to some level or count must not pass. */
  private static boolean isTrue(Reading reading) {
    return reading.number().orElse(Double.NaN) == 1;
  }

  private static boolean isFalse(Reading reading) {
    return reading.number().orElse(Double.NaN) == 0;
  }
}
