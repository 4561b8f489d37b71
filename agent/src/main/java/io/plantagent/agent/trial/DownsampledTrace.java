package io.plantagent.agent.trial;

import io.plantagent.agent.report.XyChart;
import io.plantagent.agent.score.TagQuantity;
import io.plantagent.agent.score.TrialState;
import java.util.ArrayList;
import java.util.List;

/** A quantity over a run, in bounded room: the lowest and the highest of each stretch. */
final class DownsampledTrace {
  private static final int STRETCHES = 400;

  private final TagQuantity quantity;
  private final long stepsEach;
  private final List<XyChart.Point> points = new ArrayList<>();
  private long steps;
  private double low;
  private double lowAt;
  private double high;
  private double highAt;

  DownsampledTrace(TagQuantity quantity, long stepsInAll) {
    this.quantity = quantity;
    this.stepsEach = stepsInAll / STRETCHES + 1;
  }

  void sample(TrialState state) {
    double value = quantity.in(state);
    if (steps == 0 || value < low) {
      low = value;
      lowAt = state.plantSeconds();
    }
    if (steps == 0 || value >= high) {
      high = value;
      highAt = state.plantSeconds();
    }
    if (++steps == stepsEach) {
      endStretch();
    }
  }

  /** Against plant time, in units of so many seconds. */
  List<XyChart.Point> points(double unitSeconds) {
    endStretch();
    return points.stream()
        .map(point -> new XyChart.Point(point.x() / unitSeconds, point.y()))
        .toList();
  }

  private void endStretch() {
    if (steps > 0) {
      points.add(lowAt <= highAt ? new XyChart.Point(lowAt, low) : new XyChart.Point(highAt, high));
      points.add(lowAt <= highAt ? new XyChart.Point(highAt, high) : new XyChart.Point(lowAt, low));
      steps = 0;
    }
  }
}
