package io.plantagent.solvers.caster;

/**
 * One step of the route. Times are in minutes, and a limit may be infinite.
 *
 * @param transfer the journey from here to a heat's next stage
 * @param maxWait the longest wait after that journey
 * @param maxHold the longest stay on a machine beyond the processing time
 */
public record Stage(String name, int machines, double transfer, double maxWait, double maxHold) {
  public Stage {
    if (machines < 1
        || !(transfer >= 0 && transfer <= Shop.MOST_MINUTES && maxWait >= 0 && maxHold >= 0)) {
      throw new IllegalArgumentException(
          "stage " + name + " needs a machine, and times of 0 or more");
    }
  }
}
