package io.plantagent.solvers.formula;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Moves a point onto the equalities, which no random step would ever hit. Each Newton step is the
 * shortest, measured in shares of the ranges, and a variable that it pushes to a limit stays there.
 */
final class EqualityRepair implements Consumer<double[]> {
  private static final int MAX_STEPS = 25;
  private static final int MAX_RETREATS = 12;
  private static final double MET = 0.01;
  private static final double DEPENDENT = 1e-18;

  record Equality(CompiledFormula excess, double tolerance) {}

  private final Box box;
  private final List<Equality> equalities;
  private final double[][] normals;
  private final double[] misses;
  private final double[] scale;
  private final double[] step;
  private final double[] before;

  EqualityRepair(Box box, List<Equality> equalities) {
    this.box = box;
    this.equalities = equalities;
    normals = new double[equalities.size()][box.dimension()];
    misses = new double[equalities.size()];
    scale = new double[box.dimension()];
    step = new double[box.dimension()];
    before = new double[box.dimension()];
  }

  @Override
  public void accept(double[] point) {
    Arrays.setAll(scale, box::width);
    double miss = worstMiss(point);
    for (int i = 0; i < MAX_STEPS && miss > MET && Double.isFinite(miss); i++) {
      findStep();
      System.arraycopy(point, 0, before, 0, point.length);
      if (!move(point)) {
        return;
      }
      miss = worstMiss(point);
      if (!Double.isFinite(miss)) {
        miss = retreat(point);
      }
    }
  }

  /** The worst miss, in tolerances. */
  private double worstMiss(double[] point) {
    double worst = 0;
    for (int k = 0; k < misses.length; k++) {
      Equality equality = equalities.get(k);
      misses[k] = equality.excess().value(point);
      worst = Math.max(worst, Math.abs(misses[k]) / equality.tolerance());
    }
    return worst;
  }

  /** Takes back part of a step that left the domain, as Newton's do beside a log or a root. */
  private double retreat(double[] point) {
    Arrays.setAll(scale, box::width);
    double miss = Double.NaN;
    for (int i = 0; i < MAX_RETREATS && !Double.isFinite(miss); i++) {
      // Giving back little at first lets a value fall by a factor of ten a step.
      double kept = i == 0 ? 0.9 : 0.5;
      Arrays.setAll(point, j -> box.clamp(j, before[j] + kept * (point[j] - before[j])));
      miss = worstMiss(point);
    }
    return miss;
  }

  /** Meets each linearised equality in turn, along what is left of its normal by those before. */
  private void findStep() {
    Arrays.fill(step, 0);
    for (int k = 0; k < misses.length; k++) {
      double[] normal = normals[k];
      equalities.get(k).excess().gradient(normal);
      for (int i = 0; i < normal.length; i++) {
        normal[i] = Double.isFinite(normal[i]) ? normal[i] * scale[i] : 0;
      }
      double miss = misses[k] + Vectors.dot(normal, step);
      double whole = Vectors.dot(normal, normal);
      for (int earlier = 0; earlier < k; earlier++) {
        Vectors.addScaled(normal, -Vectors.dot(normal, normals[earlier]), normals[earlier]);
      }
      double left = Vectors.dot(normal, normal);
      double inverseLength = left > DEPENDENT * whole ? 1 / Math.sqrt(left) : 0;
      Vectors.scale(normal, inverseLength);
      Vectors.addScaled(step, -miss * inverseLength, normal);
    }
  }

  private boolean move(double[] point) {
    boolean moved = false;
    for (int i = 0; i < point.length; i++) {
      double wanted = point[i] + step[i] * scale[i];
      double allowed = box.clamp(i, wanted);
      moved |= allowed != wanted || Math.abs(allowed - point[i]) > 2 * Math.ulp(allowed);
      scale[i] = allowed == wanted ? scale[i] : 0;
      point[i] = allowed;
    }
    return moved;
  }
}
