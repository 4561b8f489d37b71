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
final class Walks {
  private static final int POOL = 1024;

  private final SplittableRandom[] coins = new SplittableRandom[POOL];
  private final int[] height = new int[POOL];
  private final double[] inverseSpan = new double[POOL];

  /** A walk's mirror image is as likely as the walk, so each gives two places. */
  private final double[] places = new double[2 * POOL];

  Walks(int steps, RandomGenerator random) {
    for (int w = 0; w < POOL; w++) {
      long seed = random.nextLong();
      SplittableRandom rehearsal = new SplittableRandom(seed);
      int at = 0;
      int least = 0;
      int greatest = 0;
      for (int t = 0; t < steps; t++) {
        at += toss(rehearsal);
        least = Math.min(least, at);
        greatest = Math.max(greatest, at);
      }
      coins[w] = new SplittableRandom(seed);
      height[w] = -least;
      inverseSpan[w] = 1.0 / (greatest - least);
    }
  }

  /** Moves on to the next iteration. */
  void step() {
    for (int w = 0; w < POOL; w++) {
      height[w] += toss(coins[w]);
      places[2 * w] = height[w] * inverseSpan[w] - 0.5;
      places[2 * w + 1] = -places[2 * w];
    }
  }

  /** A random walk's place in its trap now, from -0.5 to 0.5. */
  double draw(RandomGenerator random) {
    return places[random.nextInt(places.length)];
  }

  private static int toss(SplittableRandom coin) {
    return (coin.nextInt() & 2) - 1;
  }
}
