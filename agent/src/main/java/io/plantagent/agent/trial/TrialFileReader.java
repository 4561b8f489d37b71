package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.score.ScenarioNames;
import io.plantagent.agent.score.TrialCriteria;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.agent.trial.virtual.LinkOutageSimulator;
import io.plantagent.config.plant.LoopSchedule;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.scenario.Disturbance;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Levels;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a scenario file as a trial. */
final class TrialFileReader {
  private static final long MOST_STEPS = 50_000_000;
  private static final long MANY_STEPS = 3_000_000;

  private final Setting root;
  private final @Nullable TwinScenario twin;
  private final Scenario written;
  private final Map<String, TagSpec> tags = new LinkedHashMap<>();

  private TrialFileReader(Setting root) {
    this.root = root;
    twin = TwinScenario.isIn(root) ? TwinScenario.read(root) : null;
    written = twin == null ? ScenarioFile.gather(root) : twin.scenario();
    if (twin == null) {
      works(Scenario.still().withPlants(written.plants()))
          .tags()
          .forEach(tag -> tags.put(tag.name(), tag));
    } else {
      tags.putAll(twin.tags());
    }
    written.tags().forEach(tag -> tags.put(tag.name(), tag));
  }

  private Works works(Scenario scenario) {
    return new Works(
        scenario, twin == null ? null : twin.twin(), () -> TrialSetup.START, () -> Duration.ZERO);
  }

  static Trial read(Setting root) {
    if (root.get("loops").isPresent() || root.get("kind").isPresent()) {
      root.get(root.get("loops").isPresent() ? "loops" : "kind")
          .complain(
              "This is not a scenario. Write one that names a plant file, such as {plant:"
                  + " plant.yaml, twin: true, duration: 1d}. A plant file alone will do with"
                  + " --sweep.");
      root.mistakes().throwIfAny();
    }
    Trial trial = readForSweep(root);
    TrialSetup setup = trial.setup();
    if (setup.twin() != null) {
      checkSomeoneWrites(root, requireNonNull(setup.plant()), setup.script());
    }
    return trial;
  }

  /** A sweep sets the modes itself. */
  static Trial readForSweep(Setting root) {
    return new TrialFileReader(root).trial();
  }

  private Trial trial() {
    Duration duration = duration();
    Duration unscored = root.get("unscored").duration(Duration.ZERO);
    if (unscored.compareTo(duration) >= 0) {
      root.get("unscored").complain("This leaves nothing to score. Make it less than duration.");
    }
    checkTimeline(duration);
    Setting usual = root.get("baseline");
    boolean compares =
        usual.isMap() || usual.oneOf(List.of("plant", "none"), "plant").equals("plant");
    Scenario usualScenario =
        usual.isMap() ? withSetpoints(usual.allowOnly("plant", "setpoints")) : written;
    Setting plantFile =
        twin == null ? TwinScenario.plantFile(root.get("plant")) : root.get("plant");
    BoundPlantFile plant = twin == null ? plant(plantFile) : twin.plant();
    BoundPlantFile rival =
        usual.get("plant").isPresent() ? plant(TwinScenario.plantFile(usual.get("plant"))) : null;
    if (plant != null) {
      checkMembers(plant);
    }
    SimulatorTagMap tagMap =
        twin != null
            ? SimulatorTagMap.of(twin, tags, rival)
            : SimulatorTagMap.read(
                root.get("connect"),
                tags,
                Stream.of(plant, rival).filter(Objects::nonNull).toList());
    Set<String> loops =
        plant != null
            ? plant.file().loops().keySet()
            : plantFile.get("loops").isMap() ? plantFile.get("loops").entries().keySet() : Set.of();
    TrialCriteria criteria =
        new TrialCriteria(
            root,
            new ScenarioNames(tags, loops, faultsByWord(), unscored, duration, compares),
            twin == null ? Map.of() : twin.measures().entries());
    OperatorScript script =
        plant == null
            ? OperatorScript.NONE
            : OperatorScript.read(root.get("operator"), plant, tags, root.get("plant").isMap());
    if (twin != null) {

      script = script.withEntries(twin.entries());
    }
    Setting rate = root.get("evaluationsPerSecond");
    long evaluationNanos =
        1_000_000_000 / (rate.isPresent() ? rate.whole(1000, 1_000_000_000) : 1_000_000);
    double scale = plant == null ? written.timeScale() : timeScale(plant, duration);
    root.mistakes().throwIfAny();
    checkPlayable();
    TrialSetup setup =
        new TrialSetup(
            written.withTimeScale(scale),
            twin == null ? null : twin.twin(),
            plant,
            tagMap,
            script,
            duration,
            evaluationNanos);
    return new Trial(
        setup,
        compares ? setup.asBaseline(usualScenario.withTimeScale(scale), rival) : null,
        criteria,
        unscored);
  }

  /** After a mistake, a stand-in so long that no other time is blamed for it. */
  private Duration duration() {
    Setting setting = root.get("duration");
    int before = root.mistakes().count();
    Duration duration =
        setting.require("Give the plant time to run for, such as 3d.")
            ? setting.durationOfAtLeast(Duration.ofSeconds(1))
            : Duration.ZERO;
    return root.mistakes().count() > before || duration.isZero()
        ? Duration.ofDays(40_000)
        : duration;
  }

  /** A loop that never writes would only be compared with itself. */
  private static void checkSomeoneWrites(
      Setting root, BoundPlantFile plant, OperatorScript script) {
    for (LoopSettings loop : plant.file().loops().values()) {
      if (loop.mode() != Mode.AUTO
          && script.atLoops().stream()
              .noneMatch(
                  task ->
                      task.concerns(loop.name())
                          && (task instanceof OperatorTask.SetsMode
                              || task instanceof OperatorTask.Accepts))) {
        root.get("twin")
            .warn(
                "Loop "
                    + loop.name()
                    + " is in "
                    + loop.mode()
                    + ", so it will not move the plant. To try it, add operator: ["
                    + (loop.tags().hasPermit()
                        ? "{mode: auto}"
                        : "{mode: advisory}, {acceptsAfter: 1m}")
                    + "].");
      }
    }
  }

  /** Null after a mistake in it, which stays on the list. */
  private @Nullable BoundPlantFile plant(Setting file) {
    if (!file.isMap()) {
      return null;
    }
    int before = root.mistakes().count();
    BoundPlantFile plant = BoundPlantFile.gather(file, Clocks.SYSTEM, PlantFile.Secrets.UNUSED);
    return root.mistakes().count() == before ? plant : null;
  }

  private double timeScale(BoundPlantFile plant, Duration duration) {
    Setting own = root.get("timeScale");
    double scale =
        own.isPresent()
            ? written.timeScale()
            : twin != null && plant.file().timeScale() == 1
                ? twin.quickTimeScale()
                : Math.min(plant.file().timeScale(), Scenario.FASTEST_TIME_SCALE);
    double step = scale * TrialSetup.STEP_NANOS / 1e9;
    double steps = duration.toSeconds() / step;
    String size =
        "At a time scale of "
            + TextFormat.number(scale)
            + " this is "
            + TextFormat.number(steps, 2);
    if (steps > MOST_STEPS && duration.toDays() < 40_000) {
      root.get("duration")
          .complain(
              size
                  + " steps, and the limit is "
                  + MOST_STEPS
                  + ". Raise timeScale, or shorten it.");
    } else if (steps > MANY_STEPS && steps <= MOST_STEPS) {
      root.get("duration")
          .warn(size + " steps, which takes minutes. A higher timeScale is quicker.");
    } else if (steps < 1) {
      root.get("duration").complain("This is less than one step. Lengthen it, or lower timeScale.");
    }
    for (LoopSettings loop : plant.file().loops().values()) {
      if (loop.schedule() instanceof LoopSchedule.Every every
          && every.period().toMillis() / 1e3 < step) {
        own.warn(
            "A step is "
                + TextFormat.number(step)
                + " plant seconds, so loop "
                + loop.name()
                + " cannot keep its schedule. Lower timeScale.");
      }
    }
    return scale;
  }

  private Scenario withSetpoints(Setting baseline) {
    Scenario scenario = written;
    for (Map.Entry<String, Setting> entry : baseline.get("setpoints").entries().entrySet()) {
      Setting setting = entry.getValue();
      TagSpec tag = tags.get(entry.getKey());
      Optional<Double> level = Levels.read(setting);
      if (tag == null) {
        setting.complain("No such tag. " + TextFormat.suggest(entry.getKey(), tags.keySet()));
      } else if (level.isPresent()) {
        Disturbance step =
            new Disturbance(
                tag.name(), new Disturbance.Step(level.get(), false), Duration.ZERO, null);
        step.objection(tag).ifPresent(setting::complain);
        scenario = scenario.withDisturbance(step);
      }
    }
    return scenario;
  }

  /** Only the simulator knows the types of the plants' tags, which other tags show or feed. */
  private void checkPlayable() {
    Scenario tagsOnly =
        Scenario.still()
            .withPlants(written.plants())
            .withTags(written.tags().toArray(TagSpec[]::new));
    Setting suspect = root.get("tags");
    try {
      works(tagsOnly).advance();
      suspect = root.get("faults");
      works(written).advance();
    } catch (IllegalArgumentException e) {
      suspect.complain(String.valueOf(e.getMessage()));
    }
    root.mistakes().throwIfAny();
  }

  /** An item with a mistake is not in the scenario, and then the two lists cannot be paired. */
  private <T> void paired(String key, List<T> read, BiConsumer<Setting, T> action) {
    List<Setting> items = root.get(key).items();
    for (int i = 0; items.size() == read.size() && i < items.size(); i++) {
      action.accept(items.get(i), read.get(i));
    }
  }

  private void checkTimeline(Duration duration) {
    BiConsumer<Setting, Duration> inTime =
        (item, at) -> {
          if (at.compareTo(duration) >= 0) {
            item.get("at").warn("The trial is over by then.");
          }
        };
    paired(
        "faults",
        written.faults(),
        (item, timed) -> {
          inTime.accept(item, timed.at());
          if (!LinkOutageSimulator.plays(timed.fault())) {
            item.get("fault")
                .complain(
                    "This is a fault of the OPC UA protocol, which a trial does not speak. Remove"
                        + " it, or play the scenario with `simulate` and `run`.");
          }
        });
    paired(
        "disturbances",
        written
            .disturbances()
            .subList(twin == null ? 0 : twin.exportCount(), written.disturbances().size()),
        (item, disturbance) -> {
          inTime.accept(item, disturbance.at());
          Optional.ofNullable(tags.get(disturbance.tag()))
              .flatMap(disturbance::objection)
              .ifPresent(item.get("tag")::complain);
        });
  }

  private void checkMembers(BoundPlantFile plant) {
    if (plant.file().servers().values().stream()
        .anyMatch(server -> server.endpoints().size() > 1)) {
      return;
    }
    paired(
        "faults",
        written.faults(),
        (item, timed) -> {
          if (timed.fault().equals(new Fault.MemberDown(2))
              || (timed.fault() instanceof Fault.ServiceLevel level && level.member() == 2)) {
            item.get("member")
                .warn(
                    "No server of the plant file has a second member, so this fault does nothing."
                        + " Give endpoint a list of two addresses.");
          }
        });
  }

  private Map<String, List<Fault>> faultsByWord() {
    Map<String, List<Fault>> faults = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Function<Setting, String> word = item -> item.get("fault").text("").strip();
    root.get("faults").items().forEach(item -> faults.put(word.apply(item), new ArrayList<>()));
    paired(
        "faults",
        written.faults(),
        (item, timed) -> requireNonNull(faults.get(word.apply(item))).add(timed.fault()));
    return faults;
  }
}
