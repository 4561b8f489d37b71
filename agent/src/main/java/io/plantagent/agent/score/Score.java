package io.plantagent.agent.score;

import io.plantagent.config.text.TextFormat;

/** A measure's value with the agent and on the baseline; NaN where there is none. */
public record Score(String name, String unit, double agent, double baseline) {

  /** As a share of the baseline: -0.06 is 6% under it. */
  public double change() {
    return agent == baseline ? 0 : (agent - baseline) / Math.abs(baseline);
  }

  /** A value of this measure for a person; empty if there is none. */
  public String show(double value) {
    return Double.isFinite(value)
        ? (TextFormat.number(value, 4) + (unit.equals("%") ? "" : " ") + unit).strip()
        : "";
  }

  public String showChange() {
    return Double.isFinite(change())
        ? (change() > 0 ? "+" : "") + PercentFormat.show(change())
        : "";
  }
}
