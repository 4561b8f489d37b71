package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What late heats add to a plan's cost, in microseconds of makespan. */
final class LatenessCost {
  /** Keeps sums of costs in range. */
  private static final double MOST = Microseconds.NEVER / 16.0;

  private final PouringSequence[] sequences;
  private final double weight;

  /** By sequence and heat. A date that has passed stands at 0, since no plan changes that part. */
  private final long[][] due;

  private final boolean empty;

  /** The cost of that part, in minutes. */
  final double pastMinutes;

  LatenessCost(PouringSequence[] sequences, Timetable timetable) {
    this.sequences = sequences;
    weight = timetable.latenessCost();
    due = new long[sequences.length][];
    double past = 0;
    boolean any = false;
    for (int index = 0; index < due.length; index++) {
      due[index] = new long[sequences[index].heats()];
      for (int place = 0; place < due[index].length; place++) {
        Double minute =
            timetable.due().get(sequences[index].portion.cast().heats().get(place).name());
        due[index][place] =
            minute == null ? Microseconds.NEVER : Microseconds.of(Math.max(0, minute));
        past += minute == null ? 0 : Math.max(0, -minute);
        any |= minute != null;
      }
    }
    pastMinutes = weight * past;
    empty = !any || weight == 0;
  }

  boolean isEmpty() {
    return empty;
  }

  /** For a pouring that has no caster yet, the least that it can cost. */
  long of(int[] options, long[] starts) {
    if (empty) {
      return 0;
    }
    double late = 0;
    for (int index = 0; index < due.length; index++) {
      int pouring = sequences[index].pouring.id;
      long[] offsets = offsets(index, options[pouring]);
      for (int place = 0; place < due[index].length; place++) {
        late += (double) Math.max(0, starts[pouring] + offsets[place + 1] - due[index][place]);
      }
    }
    return Math.round(Math.min(MOST, weight * late));
  }

  /** No later start of a sequence costs at most {@code extra} more than {@code start} does. */
  long latestStart(int index, int option, long start, long extra) {
    long[] offsets = offsets(index, option);
    long[] room = new long[due[index].length];
    Arrays.setAll(room, place -> Math.max(0, due[index][place] - start - offsets[place + 1]));
    Arrays.sort(room);
    double allowed = (double) extra / weight;
    double delay = Double.POSITIVE_INFINITY;
    for (int late = 0; late < room.length; late++) {
      allowed += (double) room[late];
      delay = Math.min(delay, allowed / (late + 1));
    }
    return delay < MOST ? start + (long) delay : Microseconds.NEVER;
  }

  /** The last start at which none of a sequence's heats is late. */
  long lastStartOnTime(PouringSequence sequence) {
    long[] own = due[sequence.pouring.sequence];
    return IntStream.range(0, own.length)
        .mapToLong(place -> own[place] - sequence.leastOffsets[place + 1])
        .min()
        .orElseThrow();
  }

  private long[] offsets(int index, int option) {
    return option < 0 ? sequences[index].leastOffsets : sequences[index].offsets[option];
  }
}
