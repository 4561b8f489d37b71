package io.plantagent.solvers.algorithms;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The ants' random walks: equations 1 and 2 of the ant lion paper.
 *
 * <p>The paper draws a whole walk of T steps for each coordinate of each ant at each iteration, and
 * uses one number from it: where step t lies between the walk's least and greatest values. Here a
 * fixed pool of walks is drawn once and takes one step an iteration. Picking one at random gives a
 * number with the same distribution, at a cost that does not grow with T.
 */
final class AntRandomWalks {
  private static final int POOL = 1024;

  /** Each walk's steps, one bit a step, in blocks of 64. */
  private final long[][] rises;

  private final int[] height = new int[POOL];
  private final double[] inverseSpan = new double[POOL];
  private int taken;

  AntRandomWalks(int steps, RandomGenerator random) {
    rises = new long[steps / Long.SIZE + 1][POOL];
    for (int w = 0; w < POOL; w++) {
      SplittableRandom coin = new SplittableRandom(random.nextLong());
      int at = 0;
      int least = 0;
      int greatest = 0;
      for (int t = 0; t < steps; t++) {
        int rise = (coin.nextInt() >> 1) & 1;
        rises[t / Long.SIZE][w] |= (long) rise << (t % Long.SIZE);
        at += 2 * rise - 1;
        least = Math.min(least, at);
        greatest = Math.max(greatest, at);
      }
      height[w] = -least;
      inverseSpan[w] = 1.0 / (greatest - least);
    }
  }

  /** Moves on to the next iteration. */
  void step() {
    long[] block = rises[taken / Long.SIZE];
    int bit = taken++ % Long.SIZE;
    for (int w = 0; w < POOL; w++) {
      height[w] += 2 * ((int) (block[w] >> bit) & 1) - 1;
    }
  }

  /** A random walk's place in its trap now, from -0.5 to 0.5. */
  double draw(RandomGenerator random) {
    // A walk's mirror image is as likely as the walk, so each gives two places.
    int pick = random.nextInt(2 * POOL);
    return (height[pick / 2] * inverseSpan[pick / 2] - 0.5) * (1 - 2 * (pick % 2));
  }
}
