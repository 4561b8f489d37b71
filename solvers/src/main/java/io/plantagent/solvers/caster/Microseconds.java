package io.plantagent.solvers.caster;

/** The solver counts in whole microseconds, so that "no gap" is exact. */
final class Microseconds {
  static final long A_MINUTE = 60_000_000;

  /** No limit. Sums of a few stay in range, so test with {@link #isLimit}. */
  static final long NEVER = 1L << 60;

  private Microseconds() {}

  static long of(double minutes) {
    long microseconds = Math.round(minutes * A_MINUTE);
    return isLimit(microseconds) ? microseconds : NEVER;
  }

  static double minutes(long microseconds) {
    return (double) microseconds / A_MINUTE;
  }

  static boolean isLimit(long microseconds) {
    return microseconds < NEVER / 2;
  }

  static long gcd(long a, long b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }
}
