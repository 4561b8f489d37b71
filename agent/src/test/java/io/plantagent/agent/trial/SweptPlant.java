package io.plantagent.agent.trial;

import io.plantagent.agent.kit.Examples;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The example loops that the sweep tries, each for as long as its process needs. */
@SuppressWarnings("ImmutableEnumChecker") // Nothing changes the settings once they are read.
enum SweptPlant {
  CASTER("caster", 300, 180),
  COBALT("cobalt", 420, 120),
  COBALT_FEEDBACK("cobalt", 480, 180),
  FORMULA("formula", 120, 60),
  FURNACE("furnace", 180, 120),
  SINTER("sinter", 180, 90);

  final String kind;
  final int troubleSeconds;
  final int calmSeconds;
  final String file;
  final LoopSettings loop;

  /** What its tags' names start with. */
  final String unit;

  /** By the name of its tag. */
  final Map<String, InputSettings.Live> inputs = new TreeMap<>();

  SweptPlant(String kind, int troubleMinutes, int calmMinutes) {
    this.kind = kind;
    troubleSeconds = 60 * troubleMinutes;
    calmSeconds = 60 * calmMinutes;
    file = this + "-plant.yaml";
    loop =
        Examples.plant(Examples.text(file), Examples.FOLDER)
            .file()
            .loops()
            .values()
            .iterator()
            .next();
    unit = loop.tags().permit().get(0).identifier().replace("Permit", "");
    for (InputSettings input : loop.inputs().values()) {
      if (input instanceof InputSettings.Live live) {
        inputs.put(live.tag().node().identifier(), live);
      }
    }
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

  /** The setpoints, or else the orders. */
  List<String> written() {
    return loop.outputs().isEmpty()
        ? loop.reports().values().stream().map(report -> report.node().identifier()).toList()
        : loop.outputs().values().stream().map(output -> output.tag().node().identifier()).toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
