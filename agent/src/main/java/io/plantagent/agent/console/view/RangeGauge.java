package io.plantagent.agent.console.view;

import io.plantagent.config.yaml.Range;
import org.jspecify.annotations.Nullable;

/**
 * A value as a pointer on its band.
 *
 * @param mark a second, lighter pointer: a target, or where a setpoint now stands
 */
public record RangeGauge(Range range, double value, @Nullable Double mark, boolean abnormal) {
  /** The band leaves room at each end for a pointer that is off it. */
  private static final double MARGIN = 4;

  /** Where a value lies, as a share of the picture's width. */
  public String place(double at) {
    double width = range.high() - range.low();
    double share = width > 0 ? (at - range.low()) / width : 0.5;
    double percent = Math.max(1, Math.min(99, MARGIN + share * (100 - 2 * MARGIN)));
    return Math.round(percent * 10) / 10.0 + "%";
  }
}
