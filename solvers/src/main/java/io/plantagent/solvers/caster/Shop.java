package io.plantagent.solvers.caster;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A melt shop and its order book. The last stage is the casters.
 *
 * @param setup the least minutes between two casts on one caster
 */
public record Shop(List<Stage> stages, double setup, List<Cast> casts) {
  /** The longest single time. With it, no sum of times can overflow. */
  public static final double MOST_MINUTES = 10_000;

  public Shop {
    stages = List.copyOf(stages);
    casts = List.copyOf(casts);
    if (stages.isEmpty() || !(setup >= 0 && setup <= MOST_MINUTES)) {
      throw new IllegalArgumentException("a shop needs a stage, and a set-up of 0 or more");
    }
    Set<String> names = new HashSet<>();
    for (Cast cast : casts) {
      for (Heat heat : cast.heats()) {
        if (!names.add(heat.name()) || !heat.route().contains(stages.size() - 1)) {
          throw new IllegalArgumentException(
              "heat " + heat.name() + " needs a name of its own, and a time on a caster");
        }
      }
    }
  }

  public int casterStage() {
    return stages.size() - 1;
  }

  /** Every machine, stage by stage. */
  public List<Machine> machines() {
    return IntStream.range(0, stages.size())
        .boxed()
        .flatMap(stage -> machinesOf(stage).stream())
        .toList();
  }

  public List<Machine> machinesOf(int stage) {
    return IntStream.range(0, stages.get(stage).machines())
        .mapToObj(index -> new Machine(stage, index))
        .toList();
  }

  /** A machine as the shop calls it: LF.2. */
  public String nameOf(Machine machine) {
    return stages.get(machine.stage()).name() + "." + (machine.index() + 1);
  }
}
