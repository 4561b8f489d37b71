package io.plantagent.agent.kit;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.ControlLoop;
import io.plantagent.agent.loop.schedule.ScheduleTimer;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.virtual.LinkOutageSimulator;
import io.plantagent.agent.trial.virtual.VirtualLink;
import io.plantagent.agent.trial.virtual.VirtualServerLinks;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.ServiceLevelMemory;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.works.ReceivedWrite;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A plant file's first loop against the simulator's physics, on one thread and in virtual time. */
public final class VirtualPlant {
  private static final Duration TICK = Duration.ofMillis(100);

  public final VirtualClocks clocks = new VirtualClocks();
  public final InMemoryJournal journal = new InMemoryJournal();
  public final Works works;

  /** How many the loop has had. As in the agent, it has one only when woken or rested. */
  public int ticks;

  private boolean woken;
  private long tickedNanos;

  private BoundPlantFile plant;
  private UnaryOperator<Unit> disguise = unit -> unit;
  private final ServiceLevelMemory serviceLevels = ServiceLevelMemory.inMemory();
  private VirtualServerLinks links;
  private boolean playsOutages;
  private ControlLoop loop;
  private ScheduleTimer scheduleTimer;

  /** The text is read as if it lay in config/examples. The scenario takes the file's time scale. */
  public VirtualPlant(String plantFile, Scenario scenario) {
    this(Examples.plant(plantFile, Examples.FOLDER), scenario);
  }

  public VirtualPlant(BoundPlantFile plant, Scenario scenario) {
    this.plant = plant;
    long start = clocks.nanos();
    works =
        new Works(
            scenario.withTimeScale(plant.file().timeScale()),
            clocks::now,
            () -> Duration.ofNanos(clocks.nanos() - start));
    clocks.afterPause(this::world);
    restart();
  }

  /** Starts a new agent on the same journal, as after kill -9. */
  public void restart() {
    LoopSettings settings = plant.file().loops().values().iterator().next();
    TimeScale scale = new TimeScale(plant.file().timeScale());
    links =
        new VirtualServerLinks(
            works,
            clocks,
            clocks::nanos,
            server -> works.tags().stream().collect(Collectors.toMap(TagSpec::node, tag -> tag)),
            plant.file(),
            settings,
            serviceLevels);
    loop =
        new ControlLoop(
            settings,
            disguise.apply(plant.unit(settings.name())),
            links.environment(journal, clocks, scale, () -> woken = true, () -> {}));
    woken = true;
    scheduleTimer = ScheduleTimer.of(settings.schedule(), scale, clocks);
  }

  /** Takes up an edit as a running agent does. {@code between} runs while neither loop does. */
  public void reloadWith(String plantFile, Runnable between) {
    ControlLoop old = loop;
    restartWith(plantFile);
    old.stop(Message.text("the plant file changed"));
    between.run();
    loop.takeOverFrom(old);
    loop.resume();
  }

  public void restartWith(String plantFile) {
    restartOn(Examples.plant(plantFile, Examples.FOLDER));
  }

  public void restartOn(BoundPlantFile edited) {
    plant = edited;
    restart();
  }

  /** Restarts with the unit wrapped, to give it a fault. */
  public void disguise(UnaryOperator<Unit> wrapper) {
    disguise = wrapper;
    restart();
  }

  /** Wakes it too, as any command does. */
  public ControlLoop loop() {
    woken = true;
    return loop;
  }

  /** To the loop's server, or to the first member of its set. */
  public VirtualLink link() {
    return links.members().get(0);
  }

  /** Runs for that much wall time. */
  public VirtualPlant run(double seconds) {
    long start = clocks.nanos();
    while (clocks.nanos() - start < seconds * 1e9) {
      clocks.pause(TICK);
      if (scheduleTimer.take()) {
        loop().request(Cause.SCHEDULE, ScheduleTimer.describe(loop.settings().schedule()));
      }
      if (woken || clocks.passed(tickedNanos, loop.tickInterval())) {
        woken = false;
        ticks++;
        loop.tick();
        tickedNanos = clocks.nanos();
      }
    }
    return this;
  }

  public VirtualPlant runPlantTime(Duration time) {
    return run(time.toMillis() / 1e3 / plant.file().timeScale());
  }

  /** Makes a decision now, as the schedule would, and returns the latest one. */
  public Decision decide() {
    loop().request(Cause.SCHEDULE, ScheduleTimer.describe(loop.settings().schedule()));
    return run(0.1).last();
  }

  public List<Decision> decisions() {
    return journal.all();
  }

  public Decision last() {
    return decisions().get(decisions().size() - 1);
  }

  public Decision decision(long id) {
    return decisions().get((int) id - 1);
  }

  public Mode mode() {
    return loop.status().mode();
  }

  public void set(String tag, double value) {
    works.set(tag, new TagValue.Numeric(value));
  }

  public void set(String tag, boolean value) {
    works.set(tag, new TagValue.Flag(value));
  }

  /** As an operator does at the console. */
  public void takeInHand(String output) {
    loop().restrict(output, choice -> choice.withEnabled(false), "ana");
  }

  public void giveBack(String output) {
    loop().restrict(output, choice -> choice.withEnabled(true), "ana");
  }

  public void narrow(String output, double low, double high) {
    loop().restrict(output, choice -> choice.withLimits(new Range(low, high)), "ana");
  }

  public double number(String tag) {
    return works.number(tag);
  }

  public boolean flag(String tag) {
    return works.flag(tag);
  }

  public void inject(Fault fault) {
    works.replace(none -> false, fault);
  }

  public void clearFaults() {
    works.clear(all -> true);
  }

  /** The agent's writes to the tags whose names end so. */
  public List<ReceivedWrite> writes(String ending) {
    return works.writes().stream().filter(write -> write.tag().endsWith(ending)).toList();
  }

  /** What goes on beside the loop's own thread. */
  private void world() {
    works.advance();
    // Until a scenario has a fault of the server, a test may take the link down by hand.
    playsOutages |= works.faults().active().stream().anyMatch(LinkOutageSimulator::isOutage);
    if (playsOutages) {
      links.followFaults(clocks.nanos());
    }
    links.sample();
    loop.publishStatus();
  }
}
