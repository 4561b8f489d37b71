package io.plantagent.solvers.formula;

import java.util.List;

/**
 * What a model's formulas give at one point. An undefined value is NaN.
 *
 * @param objectives as written, whether minimized or maximized
 * @param slacks one for each constraint, in order
 */
public record Evaluation(List<Double> objectives, List<Slack> slacks) {
  /** The room that a constraint has left: negative when broken, never positive for an equality. */
  public record Slack(String constraint, double room) {
    public boolean held() {
      return room >= -Relation.TOLERANCE;
    }
  }

  /** Whether every formula has a value here. */
  public boolean defined() {
    return objectives.stream().allMatch(Double::isFinite)
        && slacks.stream().allMatch(slack -> Double.isFinite(slack.room()));
  }

  /** Whether every formula has a value and every constraint is held. Ranges are not checked. */
  public boolean feasible() {
    return defined() && slacks.stream().allMatch(Slack::held);
  }
}
