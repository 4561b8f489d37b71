package io.plantagent.simulator.twin;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.TagTable;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The plant of one loop.
 *
 * @param mismatch the largest share by which its constants stray, from the scenario's seed
 * @param watchdog in wall time; null for the scenario's
 * @param signals tags that the loop uses. Those that the physics does not have hold what is written
 *     to them
 */
public record TwinUnit(
    String loop,
    PlantDesign design,
    double mismatch,
    @Nullable Duration watchdog,
    List<TagSpec> signals) {
  public TwinUnit {
    signals = List.copyOf(signals);
  }

  public SimulatedProcess build(Scenario scenario, TagTable table, SplittableRandom random) {
    SplittableRandom strays = random.split();
    // At least half of it, so that no seed gives a plant that happens to match its model.
    PlantDesign truth =
        mismatch == 0
            ? design
            : design.strayed(
                () -> 1 + mismatch * strays.nextDouble(0.5, 1) * (strays.nextBoolean() ? 1 : -1));
    PlantTags tags = PlantTags.ofLoop(table, loop);
    SimulatedProcess process =
        truth.build(
            tags,
            scenario.noise(),
            Objects.requireNonNullElse(watchdog, scenario.watchdog()),
            random.split());
    signals.stream().filter(spec -> table.find(spec.name()).isEmpty()).forEach(tags::declare);
    return process;
  }
}
