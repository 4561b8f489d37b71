package io.plantagent.agent.trial;

import java.util.List;

/**
 * A seed of the sweep for an example loop, with what only knowledge of the examples can add: slips
 * in their files, and a control system as one is built for half the seeds. Half of those with
 * outputs get operators who take or narrow some. Each comes from draws of its own.
 */
final class RandomExampleTrial {
  /** Replaying doubles the solving, so only the first seeds do it. */
  private static final int REPLAYED_SEEDS = 100;

  private static final long OPERATORS_STREAM = 1L << 40;
  private static final List<SweptPlant> PLANTS = List.of(SweptPlant.values());

  final SweptPlant plant;
  final boolean healthy;
  final boolean asBuilt;

  /** Whether operators take or narrow single outputs. */
  final boolean shared;

  private final ScenarioBuilder builder;

  RandomExampleTrial(long seed) {
    plant = PLANTS.get((int) (seed % PLANTS.size()));
    builder = new ScenarioBuilder(seed, plant.swept.troubleSeconds(), plant.scenario, true);
    setUp();
    RandomDay day =
        new RandomDay(seed / PLANTS.size(), builder, plant.swept, new ExampleEdits(builder, plant));
    healthy = day.sort == RandomDay.Sort.ORDINARY;
    day.draw(List.of(plant.swept), 0);
    if (seed <= REPLAYED_SEEDS) {
      builder.expect("replays: same");
    }
    builder.drawFrom(~seed);
    asBuilt = builder.chance(2);
    if (asBuilt) {
      new RandomControlSystem(builder, plant, healthy).build();
    }
    builder.drawFrom(seed + OPERATORS_STREAM);
    shared = !plant.loop.outputs().isEmpty() && builder.chance(2);
    if (shared) {
      new RandomPartialControl(builder, plant, healthy).draw();
    }
  }

  String scenario() {
    return builder.text();
  }

  private void setUp() {
    if (plant == SweptPlant.CASTER) {
      ExampleEdits.replace(
          builder, plant.file, "evaluations: 150000", "evaluations: 1000", "at: 0s");
      return;
    }
    ExampleEdits.replace(
        builder, plant.file, "    mode: auto", "    evaluations: 1000\n    mode: auto", "at: 0s");
    if (plant.hasControlSystem() && builder.chance(3)) {
      ExampleEdits.replace(builder, plant.file, "    watchdog:", "    # watchdog:", "at: 0s");
    }
    if (builder.chance(5)) {
      plant.written().forEach(tag -> builder.fault("roundedWrite, tag: " + tag + ", to: 0.05"));
    }
  }
}
