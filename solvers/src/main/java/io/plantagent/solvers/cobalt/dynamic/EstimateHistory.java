package io.plantagent.solvers.cobalt.dynamic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The state estimate at each recent moment, so that a late result can be put where it belongs. */
final class EstimateHistory {
  private static final double LONGEST_STEP_HOURS = 1 / 6.0;
  private static final int MOST_STEPS = 500;

  private final ExtendedKalmanFilter filter;
  private final double keptHours;
  private final List<Step> steps = new ArrayList<>();

  private static final class Step {
    final OperatingConditions conditions;
    final double hours;
    final double end;
    final boolean seen;
    final List<UnaryOperator<StateEstimate>> updates = new ArrayList<>(0);
    StateEstimate estimate;

    Step(
        OperatingConditions conditions,
        double hours,
        double end,
        boolean seen,
        StateEstimate estimate) {
      this.conditions = conditions;
      this.hours = hours;
      this.end = end;
      this.seen = seen;
      this.estimate = estimate;
    }
  }

  /** Starts at hour 0. */
  EstimateHistory(
      ExtendedKalmanFilter filter,
      StateEstimate first,
      OperatingConditions conditions,
      double keptHours) {
    this.filter = filter;
    this.keptHours = keptHours;
    steps.add(new Step(conditions, 0, 0, false, first));
  }

  double now() {
    return last().end;
  }

  StateEstimate latest() {
    return last().estimate;
  }

  void extend(OperatingConditions conditions, double hours, boolean seen) {
    int count = (int) Math.min(MOST_STEPS, Math.ceil(hours / LONGEST_STEP_HOURS));
    for (int i = 0; i < count; i++) {
      double each = hours / count;
      steps.add(
          new Step(
              conditions,
              each,
              now() + each,
              seen,
              filter.after(latest(), conditions, each, seen)));
    }
    if (steps.get(0).end < now() - 1.25 * keptHours) {
      steps.subList(0, Math.max(0, nearest(now() - keptHours) - 1)).clear();
    }
  }

  StateEstimate at(double hour) {
    return steps.get(nearest(hour)).estimate;
  }

  boolean wasSeen(double hour) {
    return steps.get(nearest(hour)).seen;
  }

  /** Changes the state estimate at a past moment, and works forward again from there. */
  void amend(double hour, UnaryOperator<StateEstimate> update) {
    int index = nearest(hour);
    Step amended = steps.get(index);
    amended.updates.add(update);
    amended.estimate = update.apply(amended.estimate);
    StateEstimate estimate = amended.estimate;
    for (Step step : steps.subList(index + 1, steps.size())) {
      estimate = filter.after(estimate, step.conditions, step.hours, step.seen);
      for (UnaryOperator<StateEstimate> known : step.updates) {
        estimate = known.apply(estimate);
      }
      step.estimate = estimate;
    }
  }

  private int nearest(double hour) {
    int index = steps.size() - 1;
    while (index > 0 && steps.get(index).end - steps.get(index).hours / 2 > hour) {
      index--;
    }
    return index;
  }

  private Step last() {
    return steps.get(steps.size() - 1);
  }
}
