package io.plantagent.agent.loop.safety;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Chooses among the values next to a planned step, so that rounding does the least harm. */
final class StepRounding {
  private StepRounding() {}

  /**
   * Starts from the nearest values, and changes one or two at a time while that lowers the cost.
   *
   * @param choices for each output, the nearest first
   */
  static List<StepPlan.Target> best(
      List<List<StepPlan.Target>> choices, ToDoubleFunction<Map<String, Double>> cost) {
    List<StepPlan.Target> best = choices.stream().map(choice -> choice.get(0)).toList();
    if (choices.stream().allMatch(choice -> choice.size() == 1)) {
      return best;
    }
    double least = cost.applyAsDouble(values(best));
    for (int round = 0; round < choices.size() && least > 0; round++) {
      double before = least;
      for (List<StepPlan.Target> other : neighbours(best, choices)) {
        double otherCost = cost.applyAsDouble(values(other));
        if (otherCost < least) {
          least = otherCost;
          best = other;
        }
      }
      if (least == before) {
        break;
      }
    }
    return best;
  }

  /** Single changes come before pairs, so that a tie changes less. */
  private static List<List<StepPlan.Target>> neighbours(
      List<StepPlan.Target> step, List<List<StepPlan.Target>> choices) {
    List<List<StepPlan.Target>> singles = new ArrayList<>();
    List<List<StepPlan.Target>> pairs = new ArrayList<>();
    for (int i = 0; i < step.size(); i++) {
      for (List<StepPlan.Target> single : changesOf(step, i, choices)) {
        singles.add(single);
        for (int j = i + 1; j < step.size(); j++) {
          pairs.addAll(changesOf(single, j, choices));
        }
      }
    }
    singles.addAll(pairs);
    return singles;
  }

  private static List<List<StepPlan.Target>> changesOf(
      List<StepPlan.Target> step, int output, List<List<StepPlan.Target>> choices) {
    List<List<StepPlan.Target>> changes = new ArrayList<>();
    for (StepPlan.Target target : choices.get(output)) {
      if (!target.equals(step.get(output))) {
        List<StepPlan.Target> changed = new ArrayList<>(step);
        changed.set(output, target);
        changes.add(changed);
      }
    }
    return changes;
  }

  private static Map<String, Double> values(List<StepPlan.Target> step) {
    Map<String, Double> values = new LinkedHashMap<>();
    step.forEach(target -> values.put(target.output(), target.value()));
    return values;
  }
}
