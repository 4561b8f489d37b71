package io.plantagent.agent.trial;

import io.plantagent.agent.chart.Plot;
import io.plantagent.agent.score.Quantity;
import io.plantagent.agent.score.Scene;
import java.util.ArrayList;
import java.util.List;

/** A quantity over a run, in bounded room: the lowest and the highest of each stretch. */
final class Trace {
  private static final int STRETCHES = 400;

  private final Quantity quantity;
  private final long stepsEach;
  private final List<Plot.Point> points = new ArrayList<>();
  private long steps;
  private double low;
  private double lowAt;
  private double high;
  private double highAt;

  Trace(Quantity quantity, long stepsInAll) {
    this.quantity = quantity;
    this.stepsEach = stepsInAll / STRETCHES + 1;
  }

  void sample(Scene scene) {
    double value = quantity.in(scene);
    if (steps == 0 || value < low) {
      low = value;
      lowAt = scene.plantSeconds();
    }
    if (steps == 0 || value >= high) {
      high = value;
      highAt = scene.plantSeconds();
    }
    if (++steps == stepsEach) {
      endStretch();
    }
  }

  /** Against plant time, in units of so many seconds. */
  List<Plot.Point> points(double unitSeconds) {
    endStretch();
    return points.stream()
        .map(point -> new Plot.Point(point.x() / unitSeconds, point.y()))
        .toList();
  }

  private void endStretch() {
    if (steps > 0) {
      points.add(lowAt <= highAt ? new Plot.Point(lowAt, low) : new Plot.Point(highAt, high));
      points.add(lowAt <= highAt ? new Plot.Point(highAt, high) : new Plot.Point(lowAt, low));
      steps = 0;
    }
  }
}
