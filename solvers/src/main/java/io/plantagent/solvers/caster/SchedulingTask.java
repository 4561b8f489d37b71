package io.plantagent.solvers.caster;

import java.util.List;

/**
 * Something to be given a machine and a start: a heat's stay upstream, or a whole sequence's
 * pouring. An <i>option</i> is a place in its arrays, one for each machine that can take it.
 */
final class SchedulingTask {
  final int id;
  final int stage;
  final int sequence;

  /** The heat's place in its sequence; 0 for a pouring. */
  final int place;

  final int[] machines;
  final long[] times;
  final long[] earliest;
  final long[] latest;
  final long shortest;
  final long longest;
  final long soonest;
  final long last;
  final Link link;

  /** One machine's terms. */
  record Option(int machine, long time, long earliest, long latest) {}

  /**
   * How a stay leads to the heat's next task.
   *
   * @param lag the least time from leaving to starting there
   * @param reach the most
   * @param hold the most that it may stay on after its processing
   */
  record Link(int next, long lag, long reach, long hold) {
    static final Link NONE = new Link(-1, 0, Microseconds.NEVER, 0);

    /** The most time from the end of processing to the next start. */
    long slack() {
      return reach + hold;
    }

    /** Whether a heat may have to stay on its machine until the next is free. */
    boolean blocks() {
      return hold > 0 && Microseconds.isLimit(reach);
    }
  }

  SchedulingTask(int id, int stage, int sequence, int place, List<Option> options, Link link) {
    this.id = id;
    this.stage = stage;
    this.sequence = sequence;
    this.place = place;
    this.link = link;
    machines = new int[options.size()];
    times = new long[machines.length];
    earliest = new long[machines.length];
    latest = new long[machines.length];
    long least = Microseconds.NEVER;
    long most = 0;
    long first = Microseconds.NEVER;
    long end = -Microseconds.NEVER;
    for (int i = 0; i < machines.length; i++) {
      Option option = options.get(i);
      machines[i] = option.machine;
      times[i] = option.time;
      earliest[i] = option.earliest;
      latest[i] = option.latest;
      least = Math.min(least, option.time);
      most = Math.max(most, option.time);
      first = Math.min(first, option.earliest);
      end = Math.max(end, option.latest);
    }
    shortest = least;
    longest = most;
    soonest = first;
    last = end;
  }

  boolean isPouring() {
    return link.next < 0;
  }
}
