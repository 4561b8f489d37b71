package io.plantagent.solvers.caster;

import java.util.List;
import java.util.Map;

/**
 * One ladle of steel.
 *
 * @param minutes its processing time on each machine that can take it
 */
public record Heat(String name, Map<Machine, Double> minutes) {
  public Heat {
    minutes = Map.copyOf(minutes);
    if (!minutes.values().stream().allMatch(time -> time >= 0 && time <= Shop.MOST_MINUTES)) {
      throw new IllegalArgumentException(
          "heat " + name + " has a time that is negative or too long");
    }
  }

  /** The stages that it visits, in order. */
  public List<Integer> route() {
    return minutes.keySet().stream().map(Machine::stage).distinct().sorted().toList();
  }

  /** Its time on a machine; 0 on one that cannot take it. */
  public double minutesOn(Machine machine) {
    return minutes.getOrDefault(machine, 0.0);
  }
}
