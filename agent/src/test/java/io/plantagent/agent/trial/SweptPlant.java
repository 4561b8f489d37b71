package io.plantagent.agent.trial;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The example loops that the sweep tries. */
@SuppressWarnings("ImmutableEnumChecker") // Nothing changes the settings once they are read.
enum SweptPlant {
  CASTER("caster"),
  COBALT("cobalt"),
  COBALT_FEEDBACK("cobalt"),
  FORMULA("formula"),
  FURNACE("furnace"),
  SINTER("sinter");

  final String kind;
  final String file;

  /**
   * The keys of the scenario that a seed adds to. It names its plant file in full, so it runs from
   * any folder.
   */
  final Map<String, Object> scenario = new LinkedHashMap<>();

  final SweptLoop swept;
  final LoopSettings loop;

  /** What its tags' names start with. */
  final String unit;

  /** By the name of its tag. */
  final Map<String, InputSettings.Live> inputs;

  SweptPlant(String kind) {
    this.kind = kind;
    file = this + "-plant.yaml";
    scenario.putAll(
        Json.object(
            "plant",
            Examples.FOLDER.resolve(file).toAbsolutePath().toString(),
            "baseline",
            "none",
            "duration",
            "1h"));
    if (kind.equals("formula")) {
      scenario.put(
          "tags",
          YamlFile.read(Examples.FOLDER.resolve("formula-scenario.yaml"), new Mistakes())
              .get("tags")
              .written());
    }
    TrialSetup setup = Trials.read(Json.write(scenario)).setup();
    loop = setup.plant().file().loops().values().iterator().next();
    swept = new SweptLoop(setup, setup.newWorks(), loop);
    unit = loop.tags().permit().get(0).identifier().replace("Permit", "");
    inputs = swept.inputs;
  }

  boolean hasControlSystem() {
    return loop.tags().heartbeat() != null;
  }

  boolean hasTable() {
    return this == SINTER || this == CASTER;
  }

  boolean learnsAModel() {
    return this == COBALT_FEEDBACK || this == FURNACE;
  }

  List<String> written() {
    return swept.written();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
