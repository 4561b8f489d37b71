package io.plantagent.solvers.caster;

import java.util.SplittableRandom;

/** Random changes to an order. */
final class OrderMutations {
  private OrderMutations() {}

  static void shuffle(int[] order, SplittableRandom random) {
    for (int i = order.length - 1; i > 0; i--) {
      swap(order, i, random.nextInt(i + 1));
    }
  }

  static void swap(int[] order, int a, int b) {
    int held = order[a];
    order[a] = order[b];
    order[b] = held;
  }

  /** Takes one out and puts it back at another place. */
  static void move(int[] order, int from, int to) {
    int held = order[from];
    if (from < to) {
      System.arraycopy(order, from + 1, order, from, to - from);
    } else {
      System.arraycopy(order, to, order, to + 1, from - to);
    }
    order[to] = held;
  }
}
