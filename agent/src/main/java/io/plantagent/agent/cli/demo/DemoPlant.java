package io.plantagent.agent.cli.demo;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.console.AgentWithConsole;
import io.plantagent.agent.console.view.DemoControls;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.ServedPlant;
import io.plantagent.simulator.Simulator;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.works.Works;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A demo's simulated plant, as a trainer acts on it. */
public final class DemoPlant implements DemoControls, AutoCloseable {
  private static final Duration ENTRY_POLL = Duration.ofMillis(200);

  /** The simulator's tag behind one of a loop's inputs. */
  private record InputTag(String tag, boolean canStep, boolean isManual) {}

  private final Simulator simulator;
  private final Works works;
  private final Path plantFile;
  private final Map<String, Map<String, InputTag>> inputs = new HashMap<>();
  private final Map<String, PlantTags> plants = new HashMap<>();
  private final DemoEntries entries;

  /** Each with what takes it back. */
  private final Map<Change, Runnable> changes = new LinkedHashMap<>();

  private volatile double speed;
  private volatile boolean entersResults = true;
  private volatile @Nullable AgentWithConsole agent;

  /** {@code file} is the copy that the agent runs. {@code twin} is null for the bundled plants. */
  public DemoPlant(ServedPlant served, PlantFile file, @Nullable TwinScenario twin) {
    simulator = served.simulator();
    works = served.works();
    plantFile = file.path();
    speed = file.timeScale();
    entries = new DemoEntries(twin == null ? List.of() : twin.entries(), simulator);
    file.loops()
        .forEach(
            (name, loop) -> {
              Map<String, InputTag> own = new LinkedHashMap<>();
              loop.inputs()
                  .forEach(
                      (input, source) -> {
                        String tag =
                            twin != null
                                ? PlantTags.signal(name, "in." + input)
                                : source instanceof InputSettings.Live live
                                    ? live.tag().node().identifier()
                                    : "";
                        if (!(source instanceof InputSettings.Constant) && !tag.isEmpty()) {
                          own.put(
                              input,
                              new InputTag(
                                  tag,
                                  !TwinScenario.isResult(loop, input)
                                      && works.objectionToDisturbing(tag).isEmpty(),
                                  source instanceof InputSettings.Manual));
                        }
                      });
              inputs.put(name, own);
              works
                  .plantOf(
                      twin != null
                          ? PlantTags.signal(name, "permit")
                          : loop.tags().permit().get(0).identifier())
                  .ifPresent(plant -> plants.put(name, plant.controlSystem().tags()));
            });
  }

  /** From now on, it enters the manual inputs and can change the agent's speed. */
  public void serve(AgentWithConsole running) {
    agent = running;
    DaemonThreads.start(
        "demo-laboratory",
        () -> {
          for (AgentWithConsole now = agent; now != null; now = agent) {
            synchronized (entries) {
              if (entersResults && agent != null) {
                entries.enterWhatIsDue(now.agent(), speed);
              }
            }
            Clocks.SYSTEM.pause(ENTRY_POLL);
          }
        });
  }

  @Override
  public double speed() {
    return speed;
  }

  /**
   * The agent counts ages in wall time, so every result gets the sampling time of the new speed.
   */
  @Override
  public void setSpeed(int next, String who) {
    synchronized (entries) {
      AgentWithConsole running = agent;
      if (running == null || next == speed) {
        return;
      }
      double before = speed;
      works.setTimeScale(next);
      try {
        running.changeTimeScale(next, who, () -> writeTimeScale(next));
      } catch (BadInputException | JournalException e) {
        works.setTimeScale(before);
        writeTimeScale(before);
        throw e;
      }
      speed = next;
      if (entersResults) {
        entries.followSpeed(running.agent(), next > before);
      }
    }
  }

  private void writeTimeScale(double scale) {
    try {
      Files.writeString(plantFile, withTimeScale(Files.readString(plantFile), scale));
    } catch (IOException e) {
      throw new BadInputException(plantFile + " cannot be written: " + e.getMessage(), e);
    }
  }

  /** A plant file's text with another value on its {@code timeScale} line. */
  public static String withTimeScale(String plantFile, double scale) {
    return plantFile.replaceFirst(
        "(?m)^timeScale: .*", "timeScale: " + TextFormat.number(scale, 17));
  }

  @Override
  public List<DemoInput> inputsOf(String loop) {
    return inputs.getOrDefault(loop, Map.of()).entrySet().stream()
        .map(
            one ->
                new DemoInput(
                    one.getKey(),
                    numberIn(simulator.get(one.getValue().tag)),
                    one.getValue().canStep,
                    one.getValue().isManual))
        .toList();
  }

  static double numberIn(TagValue value) {
    if (value instanceof TagValue.Flag flag) {
      return flag.value() ? 1 : 0;
    }
    return value instanceof TagValue.Numeric number ? number.value() : Double.NaN;
  }

  @Override
  public synchronized List<Change> changes() {
    return List.copyOf(changes.keySet());
  }

  @Override
  public synchronized void apply(Change change) {
    String tag = tagOf(change);
    TagValue value =
        change.trouble() == Trouble.STEP
            ? stepValue(tag, change.value())
            : new TagValue.Flag(false);
    undo(change);
    Fault fault =
        switch (change.trouble()) {
          case BAD_QUALITY -> new Fault.Quality(tag, Status.BAD_SENSOR_FAILURE);
          case FROZEN -> new Fault.Frozen(tag);
          case ZERO -> new Fault.Zeroed(tag);
          case STEP, NO_PERMIT, STOPPED -> null;
        };
    if (fault != null) {
      simulator.inject(fault);
      changes.put(change, () -> simulator.clear(fault));
    } else {
      TagValue before = simulator.get(tag);
      simulator.set(tag, value);
      changes.put(
          change,
          () -> {
            simulator.set(tag, before);
            simulator.release(tag);
          });
    }
  }

  private TagValue stepValue(String tag, double value) {
    TagSpec spec = works.spec(tag);
    Range possible =
        spec.range() != null && spec.access() == Access.READ
            ? spec.range()
            : new Range(-1e30, 1e30);
    if (spec.type() == DataType.BOOLEAN ? value != 0 && value != 1 : !possible.contains(value)) {
      throw new BadInputException(
          List.of(
              spec.type() == DataType.BOOLEAN
                  ? Message.of("demo.giveFlag")
                  : Message.of("demo.givePossible", possible.toString())));
    }
    return spec.type() == DataType.BOOLEAN
        ? new TagValue.Flag(value == 1)
        : new TagValue.Numeric(value);
  }

  private String tagOf(Change change) {
    PlantTags plant = plants.get(change.loop());
    InputTag input = inputs.getOrDefault(change.loop(), Map.of()).get(change.input());
    if (plant != null
        && (change.trouble() == Trouble.NO_PERMIT || change.trouble() == Trouble.STOPPED)
        && change.input().isEmpty()) {
      return plant.nameOf(change.trouble() == Trouble.STOPPED ? "Running" : "Enable");
    }
    if (input == null
        || !(change.trouble() == Trouble.STEP
            ? input.canStep
            : Trouble.OF_SENSORS.contains(change.trouble()) && !input.isManual)) {
      throw new BadInputException(List.of(Message.of("output.useButtons")));
    }
    return input.tag;
  }

  @Override
  public synchronized void undo(Change change) {
    changes.keySet().stream()
        .filter(
            old ->
                old.loop().equals(change.loop())
                    && old.input().equals(change.input())
                    && old.trouble() == change.trouble())
        .findFirst()
        .map(changes::remove)
        .ifPresent(Runnable::run);
  }

  @Override
  public boolean entersResults() {
    return entersResults;
  }

  @Override
  public void setEntersResults(boolean enters) {
    entersResults = enters;
  }

  @Override
  public void close() {
    synchronized (entries) {
      agent = null;
    }
  }
}
