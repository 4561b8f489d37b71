package io.plantagent.agent.trial.twin;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.score.PercentFormat;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.scenario.Disturbance;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.formula.FormulaUnitDesign;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.twin.Twin;
import io.plantagent.simulator.twin.TwinUnit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a scenario's {@code twin}, and designs the twin of its plant file. */
final class TwinReader {
  /** Under a bundled plant's key, what describes that plant alone. */
  private static final Map<String, List<String>> BUNDLED_KEYS =
      Map.of("cobalt", List.of("feed"), "sinter", List.of("stock"), "furnace", List.of("gain"));

  private static final Duration USUAL_ENTRY_PERIOD = Duration.ofMinutes(30);

  final List<TwinScenario.SimulatedEntry> entries = new ArrayList<>();
  final Map<String, Object> measures = new LinkedHashMap<>();
  final List<Disturbance> exports;

  private final Setting root;
  private final BoundPlantFile plant;
  private final Scenario scenario;
  private final TwinValues values;
  private final double mismatch;
  private final List<TwinUnit> units = new ArrayList<>();
  private final List<LoopNodes.ServerUse> uses = new ArrayList<>();

  /** {@code scenario} needs no faults or disturbances yet. */
  TwinReader(Setting root, BoundPlantFile plant, Scenario scenario) {
    this.root = root;
    this.plant = plant;
    this.scenario = scenario;
    Setting twin = root.get("twin");
    if (twin.isMap()) {
      twin.allowOnly("inputs", "models", "mismatch", "setpoints");
      Set<String> loops = plant.file().loops().keySet();
      twin.get("models")
          .entries()
          .forEach(
              (loop, model) -> {
                if (!loops.contains(loop)) {
                  model.complain(
                      "The plant file has no such loop. " + TextFormat.suggest(loop, loops));
                }
              });
    }
    mismatch =
        twin.get("mismatch").isPresent() ? PercentFormat.read(twin.get("mismatch"), 0, 90) : 0;
    values = new TwinValues(plant, twin);
    exports = values.exports;
    BUNDLED_KEYS.forEach(
        (bundled, keys) ->
            keys.stream()
                .map(root.get(bundled)::get)
                .filter(Setting::isPresent)
                .forEach(
                    key ->
                        key.complain(
                            "This is for a bundled plant. For a twin, use twin.inputs or"
                                + " twin.models.")));
    if (root.get("connect").isPresent()) {
      root.get("connect").complain("A twin has the plant file's own node ids. Remove `connect`.");
    }
  }

  /** Not to be used after a mistake. */
  Twin read() {
    int before = root.mistakes().count();
    plant.file().loops().values().forEach(this::addLoop);
    if (root.mistakes().count() == before) {
      values.refuseUnused();
    }
    Map<String, Integer> spaces = LoopNodes.addressSpaces(plant.file(), uses);
    return new Twin(
        units,
        uses.stream().map(one -> one.use().in(requireNonNull(spaces.get(one.server())))).toList(),
        spaces);
  }

  private void addLoop(LoopSettings settings) {
    int before = root.mistakes().count();
    TwinLoop loop = new TwinLoop(plant, settings, root, values, scenario.noise());
    KindTwin kind = KindTwin.of(loop);
    if (kind == null) {
      settings
          .source()
          .get("kind")
          .complain("The simulator has no physics for this kind, so the loop cannot have a twin.");
      return;
    }
    values.followExport(
        settings.name(),
        settings.inputs().entrySet().stream()
            .filter(
                input ->
                    !(input.getValue() instanceof InputSettings.Constant)
                        && !TwinScenario.isResult(settings, input.getKey()))
            .map(Map.Entry::getKey)
            .toList());
    PlantDesign design =
        root.mistakes().count() > before ? null : kind.design(scenario.plants()).orElse(null);
    if (design == null || root.mistakes().count() > before) {
      return;
    }
    if (mismatch > 0
        && design instanceof FormulaUnitDesign unit
        && unit.analysers().isEmpty()
        && unit.constants().isEmpty()) {
      root.get("twin")
          .get("mismatch")
          .warn(
              "Loop "
                  + loop.name()
                  + " has no constants and no measured value, so nothing of it can stray. Give its"
                  + " true model under twin.models.");
    }
    LoopNodes nodes = new LoopNodes(loop);
    uses.addAll(nodes.uses);
    units.add(
        new TwinUnit(
            loop.name(),
            design,
            mismatch,
            root.get("watchdog").isPresent() ? null : settings.watchdog(),
            nodes.signals));
    kind.measures().forEach((name, measure) -> measures.put(loop.name() + "." + name, measure));
    measures.put(
        loop.name() + ".offSpecification",
        Json.object("share", loop.tag("true.offSpecification"), "is", 1));
    loop.unit.inputsOf(settings).stream()
        .filter(
            input ->
                settings.inputs().get(input.name()) instanceof InputSettings.Manual
                    && !input.occasional()
                    && !input.unit().equals(InputDefinition.EPOCH_SECONDS))
        .forEach(input -> entries.add(entry(loop, kind, input.name())));
  }

  /** A laboratory's result is entered when it arrives, and any other value in a rhythm. */
  private static TwinScenario.SimulatedEntry entry(TwinLoop loop, KindTwin kind, String input) {
    String sampledAt = kind.sampledAt(input).map(loop::tag).orElse(null);
    return new TwinScenario.SimulatedEntry(
        loop.name(),
        input,
        loop.tag("in." + input),
        sampledAt,
        sampledAt != null
            ? null
            : Collections.min(List.of(USUAL_ENTRY_PERIOD, loop.patience(input).dividedBy(3))));
  }
}
