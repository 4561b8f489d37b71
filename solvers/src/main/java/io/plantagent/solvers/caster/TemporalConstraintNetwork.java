package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Start times tied by rules of the form "b is at least so long after a". It keeps each one's
 * earliest and latest value exact as rules are added, and can take them back. A rule with a
 * negative length is a limit on waiting.
 */
final class TemporalConstraintNetwork {
  final long[] early;
  final long[] late;

  private final int[] firstOut;
  private final int[] firstIn;
  private final int[] queue;
  private final boolean[] queued;
  private final BitSet unsettled = new BitSet();
  private final int[] ranks;
  private int[] tails = new int[64];
  private int[] heads = new int[64];
  private int[] nextOut = new int[64];
  private int[] nextIn = new int[64];
  private long[] lengths = new long[64];
  private int rules;

  /** Changed values: an earliest under its node, a latest under the node's complement. */
  private int[] changed = new int[64];

  private long[] former = new long[64];
  private int changes;
  private long visits;

  TemporalConstraintNetwork(int nodes) {
    early = new long[nodes];
    late = new long[nodes];
    firstOut = new int[nodes];
    firstIn = new int[nodes];
    queue = new int[nodes + 1];
    queued = new boolean[nodes];
    ranks = new int[nodes];
  }

  /** How many nodes have been looked at, as a measure of effort. */
  long visits() {
    return visits;
  }

  /** Drops every rule. The caller then sets the times' own limits, ties them and settles. */
  void clear() {
    Arrays.fill(firstOut, -1);
    Arrays.fill(firstIn, -1);
    rules = 0;
    changes = 0;
    visits += 2L * early.length;
  }

  /** Notes a rule without following it up. */
  void tie(int from, int to, long length) {
    if (rules == tails.length) {
      tails = Arrays.copyOf(tails, 2 * rules);
      heads = Arrays.copyOf(heads, 2 * rules);
      nextOut = Arrays.copyOf(nextOut, 2 * rules);
      nextIn = Arrays.copyOf(nextIn, 2 * rules);
      lengths = Arrays.copyOf(lengths, 2 * rules);
    }
    tails[rules] = from;
    heads[rules] = to;
    lengths[rules] = length;
    nextOut[rules] = firstOut[from];
    nextIn[rules] = firstIn[to];
    firstOut[from] = rules;
    firstIn[to] = rules++;
  }

  /**
   * Follows up all the rules, which must not contradict each other in a circle. It is quick if the
   * nodes are given roughly in order of time.
   */
  boolean settle(int[] order) {
    int count = order.length;
    for (int rank = 0; rank < count; rank++) {
      ranks[order[rank]] = rank;
    }
    unsettled.set(0, count);
    for (int rank = unsettled.nextSetBit(0); rank >= 0; rank = unsettled.nextSetBit(rank)) {
      unsettled.clear(rank);
      int node = order[rank];
      visits++;
      if (early[node] > late[node]) {
        return false;
      }
      for (int rule = firstOut[node]; rule >= 0; rule = nextOut[rule]) {
        int to = heads[rule];
        if (early[node] + lengths[rule] > early[to]) {
          early[to] = early[node] + lengths[rule];
          unsettled.set(ranks[to]);
          rank = Math.min(rank, ranks[to]);
        }
      }
    }
    settleLatest(order);
    return true;
  }

  /** The same from the far end, so ranks count backward. */
  private void settleLatest(int[] order) {
    int last = order.length - 1;
    unsettled.set(0, order.length);
    for (int rank = unsettled.nextSetBit(0); rank >= 0; rank = unsettled.nextSetBit(rank)) {
      unsettled.clear(rank);
      int node = order[last - rank];
      visits++;
      for (int rule = firstIn[node];
          rule >= 0 && Microseconds.isLimit(late[node]);
          rule = nextIn[rule]) {
        int from = tails[rule];
        if (late[node] - lengths[rule] < late[from]) {
          late[from] = late[node] - lengths[rule];
          unsettled.set(last - ranks[from]);
          rank = Math.min(rank, last - ranks[from]);
        }
      }
    }
  }

  /** Adds a rule. After a false from this or the next two, go back to a mark. */
  boolean require(int from, int to, long length) {
    tie(from, to, length);
    return raise(to, early[from] + length, from)
        && (!Microseconds.isLimit(late[to]) || notAfter(from, late[to] - length));
  }

  boolean notBefore(int node, long time) {
    return raise(node, time, -1);
  }

  boolean notAfter(int node, long time) {
    if (time >= late[node]) {
      return true;
    }
    if (time < early[node]) {
      return false;
    }
    lower(node, time);
    queue[0] = node;
    for (int front = 0, back = 1; front != back; front = after(front)) {
      int to = queue[front];
      queued[to] = false;
      visits++;
      for (int rule = firstIn[to]; rule >= 0; rule = nextIn[rule]) {
        int from = tails[rule];
        if (late[to] - lengths[rule] < late[from]) {
          lower(from, late[to] - lengths[rule]);
          back = enqueue(from, back);
        }
      }
    }
    return true;
  }

  /** If the push comes round to {@code origin}, the newest rule closes a circle that has no end. */
  private boolean raise(int node, long time, int origin) {
    if (time <= early[node]) {
      return true;
    }
    boolean holds = time <= late[node];
    note(node, early[node]);
    early[node] = time;
    queue[0] = node;
    for (int front = 0, back = 1; front != back; front = after(front)) {
      int from = queue[front];
      queued[from] = false;
      visits++;
      for (int rule = firstOut[from]; rule >= 0 && holds; rule = nextOut[rule]) {
        int to = heads[rule];
        if (early[from] + lengths[rule] > early[to]) {
          note(to, early[to]);
          early[to] = early[from] + lengths[rule];
          holds = to != origin && early[to] <= late[to];
          back = enqueue(to, back);
        }
      }
    }
    return holds;
  }

  long mark() {
    return (long) rules << 32 | changes;
  }

  void backTo(long mark) {
    while (changes > (int) mark) {
      int node = changed[--changes];
      if (node >= 0) {
        early[node] = former[changes];
      } else {
        late[~node] = former[changes];
      }
    }
    while (rules > mark >> 32) {
      rules--;
      firstOut[tails[rules]] = nextOut[rules];
      firstIn[heads[rules]] = nextIn[rules];
    }
  }

  private void lower(int node, long time) {
    note(~node, late[node]);
    late[node] = time;
  }

  private void note(int node, long value) {
    if (changes == changed.length) {
      changed = Arrays.copyOf(changed, 2 * changes);
      former = Arrays.copyOf(former, 2 * changes);
    }
    changed[changes] = node;
    former[changes++] = value;
  }

  private int enqueue(int node, int back) {
    if (queued[node]) {
      return back;
    }
    queued[node] = true;
    queue[back] = node;
    return after(back);
  }

  private int after(int place) {
    return place + 1 == queue.length ? 0 : place + 1;
  }
}
