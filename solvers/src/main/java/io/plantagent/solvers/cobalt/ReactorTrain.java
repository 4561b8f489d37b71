package io.plantagent.solvers.cobalt;

import java.util.Arrays;

/** The reactors in series, for one mg/L of cobalt at the inlet. Every ORP here is a magnitude. */
final class ReactorTrain {
  private static final double LARGEST_PRICE = 1e100;

  private final ReactorResponse[] stages;
  private final double allowedPass;

  ReactorTrain(CobaltProblem problem) {
    stages = new ReactorResponse[problem.orpMv().size()];
    Arrays.setAll(stages, i -> new ReactorResponse(problem, i));
    Conditions conditions = problem.conditions();
    // The plain formula decides whether the target is in reach; rounding here must not overrule it.
    double wanted = Math.min(1, conditions.targetMgPerL() / conditions.inletMgPerL());
    allowedPass = Math.max(wanted, at(strongest()).pass);
  }

  /** An ORP for each reactor, the zinc it uses and the share of the cobalt it lets through. */
  static final class Setting {
    final double[] mv;
    final double zinc;
    final double pass;

    private Setting(double[] mv, double zinc, double pass) {
      this.mv = mv;
      this.zinc = zinc;
      this.pass = pass;
    }
  }

  int size() {
    return stages.length;
  }

  ReactorResponse stage(int index) {
    return stages[index];
  }

  double allowedPass() {
    return allowedPass;
  }

  double[] weakest() {
    return Arrays.stream(stages).mapToDouble(stage -> stage.weakestMv).toArray();
  }

  double[] strongest() {
    return Arrays.stream(stages).mapToDouble(stage -> stage.strongestMv).toArray();
  }

  /** Whether the model stays within what floating point can hold, over the whole of each range. */
  boolean computable() {
    for (ReactorResponse stage : stages) {
      for (double mv : new double[] {stage.weakestMv, stage.strongestMv}) {
        double price = stage.price(mv);
        if (!(price > 1 / LARGEST_PRICE && price < LARGEST_PRICE)
            || Double.isNaN(stage.extent(mv))) {
          return false;
        }
      }
    }
    return true;
  }

  Setting at(double[] mv) {
    double zinc = 0;
    double pass = 1;
    for (int i = 0; i < stages.length; i++) {
      double extent = stages[i].extent(mv[i]);
      double passed = stages[i].passed(extent);
      zinc += pass * stages[i].removed(extent, passed) * stages[i].price(mv[i]);
      pass *= passed;
    }
    return new Setting(mv, zinc, pass);
  }

  /**
   * The setting in a box with the least zinc + penalty · pass. What a unit of cobalt costs from any
   * reactor on does not depend on how much arrives, so one sweep from the last reactor is exact.
   */
  Setting cheapest(double[] lowMv, double[] highMv, double penalty) {
    double[] mv = new double[stages.length];
    double onward = penalty;
    for (int i = stages.length - 1; i >= 0; i--) {
      mv[i] = stages[i].cheapestMv(lowMv[i], highMv[i], onward);
      onward = stages[i].cost(mv[i], onward);
    }
    return at(mv);
  }

  /**
   * Moves one reactor as near as it can go, between two values, to where the train just meets the
   * target. Says whether it got there.
   */
  boolean moveToTarget(double[] mv, int reactor, double limitMv) {
    double others = 1;
    for (int i = 0; i < stages.length; i++) {
      others *= i == reactor ? 1 : stages[i].passed(stages[i].extent(mv[i]));
    }
    double needed = stages[reactor].mvPassing(allowedPass / others);
    boolean reached = needed <= limitMv;
    mv[reactor] = reached ? Math.max(needed, Math.min(mv[reactor], limitMv)) : limitMv;
    return reached;
  }
}
