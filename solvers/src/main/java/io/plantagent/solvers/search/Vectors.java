package io.plantagent.solvers.search;

/** Arithmetic on arrays, in place. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double length(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Adds a multiple of {@code other} to {@code a}. */
  public static void addScaled(double[] a, double factor, double[] other) {
    for (int i = 0; i < a.length; i++) {
      a[i] += factor * other[i];
    }
  }

  public static void scale(double[] a, double factor) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= factor;
    }
  }
}
