package io.plantagent.simulator.caster;

import io.plantagent.config.scenario.CasterSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * A melt shop. Times are in plant seconds.
 *
 * @param stages in order, with the casters last
 * @param clockStart what the shop's clock shows at the start
 * @param machines by a name such as {@code LF.2}, what is special about a machine
 */
public record ShopDesign(
    CasterSettings settings,
    List<ShopStage> stages,
    long setupSeconds,
    TrueHeats heats,
    double clockStart,
    Map<String, MachineDesign> machines)
    implements PlantDesign {
  /**
   * One stage.
   *
   * @param mostHold how long a finished heat may stay on its machine
   * @param mostWait how long a heat may wait for the next stage
   * @param pace what the heats' times are multiplied by
   */
  public record ShopStage(
      String name, int machines, long transfer, double mostHold, double mostWait, double pace) {}

  /** A heat to take, no sooner than a plant second. */
  public record HeatOrder(long heat, double start) {}

  /**
   * One machine.
   *
   * @param fixedPlan what it does until a loop gives the shop its first order
   * @param takesOrders false if no loop can give it one, so that it keeps to the fixed plan
   * @param stops the planned ones, in which it starts nothing
   */
  public record MachineDesign(
      boolean available, List<HeatOrder> fixedPlan, boolean takesOrders, List<Range> stops) {
    static final MachineDesign USUAL = new MachineDesign(true, List.of(), true, List.of());
  }

  /** The shop of docs/caster.md. */
  public static ShopDesign bundled(CasterSettings settings) {
    return new ShopDesign(
        settings,
        List.of(bundled("EAF", 2), bundled("LF", 2), bundled("RH", 1), bundled("CC", 2)),
        30 * 60,
        new BundledHeats(),
        0,
        Map.of());
  }

  private static ShopStage bundled(String name, int machines) {
    return new ShopStage(name, machines, 5 * 60, 0, Double.POSITIVE_INFINITY, 1);
  }

  public int casterStage() {
    return stages.size() - 1;
  }

  /** What the own names of the tags of a stage's machines start with. */
  public List<String> machinesOf(int stage, PlantTags tags) {
    return IntStream.rangeClosed(1, stages.get(stage).machines)
        .mapToObj(
            number -> SimulatedMachineTags.ownName(tags, stages.get(stage).name + "." + number))
        .toList();
  }

  @Override
  public SimulatedProcess build(
      PlantTags tags, boolean noisy, Duration watchdog, SplittableRandom random) {
    return new CasterPlant(this, tags, watchdog, random);
  }

  @Override
  public PlantDesign strayed(DoubleSupplier factor) {
    return new ShopDesign(
        settings,
        stages.stream()
            .map(
                one ->
                    new ShopStage(
                        one.name,
                        one.machines,
                        one.transfer,
                        one.mostHold,
                        one.mostWait,
                        one.pace * factor.getAsDouble()))
            .toList(),
        setupSeconds,
        heats,
        clockStart,
        machines);
  }

  /**
   * The first stage after {@code stage} that can take the heat; past the casters if there is none.
   */
  int stageAfter(long heat, int stage) {
    return IntStream.range(stage + 1, stages.size())
        .filter(
            later ->
                IntStream.range(0, stages.get(later).machines)
                    .anyMatch(machine -> heats.seconds(heat, later, machine) >= 0))
        .findFirst()
        .orElse(stages.size());
  }
}
