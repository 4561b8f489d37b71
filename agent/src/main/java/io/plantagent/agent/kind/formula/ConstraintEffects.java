package io.plantagent.agent.kind.formula;

import io.plantagent.solvers.formula.Evaluation;
import io.plantagent.solvers.formula.FormulaModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** How much small moves of the variables change each constraint at a point. */
record ConstraintEffects(
    FormulaModel model, Map<String, Double> inputs, Map<String, Double> point) {
  /** Two last digits of a Float, as a share of its value: the setpoint's and an input's. */
  private static final double FLOAT_DIGITS = 0x1p-22;

  /** Those that are missed by more than the last digits of Float tags explain. */
  List<Evaluation.Slack> missed() {
    return missedBeyond(Map.of());
  }

  /** The same, where each of these variables may also be off by so much. */
  List<Evaluation.Slack> missedBeyond(Map<String, Double> deadbands) {
    List<Evaluation.Slack> slacks = slacks(point);
    double[] digits =
        slacks.stream().allMatch(Evaluation.Slack::held)
            ? new double[slacks.size()]
            : ofLastDigitsAnd(deadbands);
    return IntStream.range(0, digits.length)
        .filter(k -> !(slacks.get(k).room() >= -slacks.get(k).tolerance() - digits[k]))
        .mapToObj(slacks::get)
        .toList();
  }

  double[] ofLastDigits() {
    return ofLastDigitsAnd(Map.of());
  }

  private double[] ofLastDigitsAnd(Map<String, Double> more) {
    Map<String, Double> moves = new HashMap<>(more);
    model
        .variableNames()
        .forEach(
            name ->
                moves.merge(
                    name, FLOAT_DIGITS * Math.abs(point.getOrDefault(name, 0.0)), Double::sum));
    return of(moves, Double::sum);
  }

  /**
   * The effects of each move alone, combined. Of its two ways the smaller counts, so a jump of a
   * formula does not.
   */
  double[] of(Map<String, Double> moves, DoubleBinaryOperator combine) {
    List<Evaluation.Slack> here = slacks(point);
    double[] effects = new double[here.size()];
    for (String name : model.variableNames()) {
      double by = moves.getOrDefault(name, 0.0);
      if (by > 0) {
        List<Evaluation.Slack> up = moved(name, by);
        List<Evaluation.Slack> down = moved(name, -by);
        Arrays.setAll(
            effects,
            k -> {
              double room = here.get(k).room();
              // An equality's room turns round at 0, so one way may show no effect at all.
              DoubleBinaryOperator way =
                  model.constraints().get(k).equality() ? Math::max : Math::min;
              double effect =
                  way.applyAsDouble(
                      Math.abs(up.get(k).room() - room), Math.abs(down.get(k).room() - room));
              return Double.isFinite(effect)
                  ? combine.applyAsDouble(effects[k], effect)
                  : effects[k];
            });
      }
    }
    return effects;
  }

  private List<Evaluation.Slack> moved(String name, double by) {
    Map<String, Double> other = new HashMap<>(point);
    other.merge(name, by, Double::sum);
    return slacks(other);
  }

  private List<Evaluation.Slack> slacks(Map<String, Double> at) {
    return model.evaluate(inputs, at).slacks();
  }
}
