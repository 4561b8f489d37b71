package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Plants;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.caster.ShopDesign;
import io.plantagent.simulator.cobalt.CobaltDesign;
import io.plantagent.simulator.furnace.FurnaceDesign;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulationTime;
import io.plantagent.simulator.plant.TagTable;
import io.plantagent.simulator.sinter.SinterDesign;
import io.plantagent.simulator.twin.Twin;
import io.plantagent.simulator.twin.TwinNodes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The plants behind the control system: the four bundled ones, or a twin's. */
final class SimulatedPlantSet {
  private final TagTable tags;

  /** By the name of the permit of each. */
  private final Map<String, SimulatedProcess> plants = new LinkedHashMap<>();

  private final @Nullable TwinNodes nodes;

  SimulatedPlantSet(
      Scenario scenario,
      @Nullable Twin twin,
      TagTable tags,
      SimulationTime start,
      SplittableRandom random) {
    this.tags = tags;
    if (twin == null) {
      Plants chosen = scenario.plants();
      BiConsumer<String, PlantDesign> bundle =
          (name, design) ->
              add(
                  design.build(
                      PlantTags.bundled(tags, name),
                      scenario.noise(),
                      scenario.watchdog(),
                      random.split()));
      bundle.accept("Cobalt", CobaltDesign.bundled(chosen.cobalt()));
      bundle.accept("Sinter", SinterDesign.bundled(chosen.sinter()));
      bundle.accept("Furnace", FurnaceDesign.bundled(chosen.furnace()));
      bundle.accept("Caster", ShopDesign.bundled(chosen.caster()));
      nodes = null;
    } else {
      twin.units().forEach(unit -> add(unit.build(scenario, tags, random.split())));
      plants.values().forEach(plant -> plant.scan(start));
      nodes = new TwinNodes(twin, tags);
    }
  }

  void scan(SimulationTime now) {
    if (nodes != null) {
      nodes.scan();
    }
    for (SimulatedProcess plant : plants.values()) {
      plant.scan(now);
    }
    if (nodes != null) {
      nodes.scan();
    }
  }

  /** The plant that a tag belongs to, while it runs. */
  Optional<SimulatedProcess> of(String tag) {
    return Optional.ofNullable(plants.get(tags.permitOf(tag)));
  }

  /** Freezes each bundled plant that none of these tags belongs to. All of a twin is in use. */
  void runOnly(Collection<String> used) {
    if (nodes == null) {
      plants.keySet().retainAll(used.stream().map(tags::permitOf).collect(Collectors.toSet()));
    }
  }

  Map<String, TwinNodes.ShownSignals> shown() {
    return nodes == null ? Map.of() : nodes.shown();
  }

  /** Why a tag cannot be disturbed, if it only follows another. */
  Optional<String> objectionToDisturbing(String tag) {
    return Optional.ofNullable(nodes == null ? null : nodes.followers().get(tag))
        .map(
            other ->
                "The plant file gives "
                    + tag
                    + " the same node as "
                    + other
                    + ". Disturb that one.");
  }

  private void add(SimulatedProcess plant) {
    plants.put(plant.controlSystem().tags().nameOf("Permit"), plant);
  }
}
