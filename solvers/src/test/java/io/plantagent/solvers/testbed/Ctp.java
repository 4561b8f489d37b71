package io.plantagent.solvers.testbed;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The constrained two-objective problems CTP1 to CTP7, in two variables. */
public enum Ctp {
  CTP1(0, 0, 0, 0, 0, 0),
  CTP2(-0.2, 0.2, 10, 1, 6, 1),
  CTP3(-0.2, 0.1, 10, 1, 0.5, 1),
  CTP4(-0.2, 0.75, 10, 1, 0.5, 1),
  CTP5(-0.2, 0.1, 10, 2, 0.5, 1),
  CTP6(0.1, 40, 0.5, 1, 2, -2),
  CTP7(-0.05, 40, 5, 1, 6, 0);

  private final double cos;
  private final double sin;
  private final double a;
  private final double b;
  private final int c;
  private final double d;
  private final double e;

  Ctp(double turn, double a, double b, int c, double d, double e) {
    this.cos = Math.cos(turn * Math.PI);
    this.sin = Math.sin(turn * Math.PI);
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
  }

  public Problem problem() {
    List<Constraint> constraints =
        Collections.nCopies(this == CTP1 ? 2 : 1, Constraint.atMostZero("edge"));
    return new Problem(
        Box.of(new Interval(0, 1), new Interval(0, this == CTP6 ? 20 : 1)),
        2,
        constraints,
        this::evaluate);
  }

  /** RD-CMOPSO with the weights that its paper uses on this problem. */
  public Algorithm rdCmopso() {
    double[] weights =
        switch (this) {
          case CTP1, CTP2, CTP3 -> new double[] {0.8, 1.2, 0.75};
          case CTP4, CTP5 -> new double[] {0.9, 1.1, 0.6};
          case CTP6, CTP7 -> new double[] {0.95, 1.05, 0.5};
        };
    return Catalogue.named("rd-cmopso")
        .with("c1", weights[0])
        .with("c2", weights[1])
        .with("inertia", weights[2]);
  }

  /** The true front: the lowest feasible point above each of so many values of x1, and the tips. */
  public List<double[]> exactFront(int columns) {
    List<double[]> points = new ArrayList<>();
    for (int k = 0; d == 0.5 && Math.pow(k / b, 1.0 / c) * cos <= 1; k++) {
      double along = Math.pow(k / b, 1.0 / c);
      points.add(new double[] {along * cos, 1 + along * sin});
    }
    for (int i = 0; i <= columns && this != CTP3 && this != CTP4; i++) {
      lowestFeasible((double) i / columns).ifPresent(points::add);
    }
    return Indicators.nondominated(points);
  }

  private Optional<double[]> lowestFeasible(double x1) {
    double top = problem().box().high(1);
    double step = top / 1000;
    double x2 = 0;
    while (x2 <= top && !feasible(x1, x2)) {
      x2 += step;
    }
    if (x2 > top) {
      return Optional.empty();
    }
    for (; step > 1e-10; step /= 2) {
      x2 -= x2 >= step && feasible(x1, x2 - step) ? step : 0;
    }
    return Optional.of(Arrays.copyOf(values(x1, x2), 2));
  }

  private boolean feasible(double x1, double x2) {
    double[] values = values(x1, x2);
    return values[2] <= 0 && values[3] <= 0;
  }

  private double[] values(double x1, double x2) {
    double[] values = new double[4];
    evaluate(new double[] {x1, x2}, values);
    return values;
  }

  private void evaluate(double[] x, double[] values) {
    double f1 = x[0];
    double g = 1 + x[1];
    double f2 = this == CTP1 ? g * Math.exp(-f1 / g) : g * (1 - Math.sqrt(f1 / g));
    values[0] = f1;
    values[1] = f2;
    if (this == CTP1) {
      values[2] = 0.858266 * Math.exp(-0.541475 * f1) - f2;
      values[3] = 0.728234 * Math.exp(-0.295039 * f1) - f2;
    } else {
      double along = sin * (f2 - e) + cos * f1;
      double wave = Math.abs(Math.sin(b * Math.PI * (c == 1 ? along : along * along)));
      values[2] = a * Math.pow(wave, d) - (cos * (f2 - e) - sin * f1);
    }
  }
}
