package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The machines' stops in the solver's own terms. */
final class StopCalendar {
  /** By machine, in order of their beginnings. They may overlap. */
  private final long[][] from;

  private final long[][] until;
  private final boolean empty;

  StopCalendar(List<Machine> machines, List<Downtime> stops) {
    from = new long[machines.size()][];
    until = new long[machines.size()][];
    for (int number = 0; number < from.length; number++) {
      Machine machine = machines.get(number);
      List<Downtime> own =
          stops.stream()
              .filter(stop -> stop.machine().equals(machine) && stop.until() > 0)
              .sorted(Comparator.comparingDouble(Downtime::from))
              .toList();
      from[number] =
          own.stream().mapToLong(stop -> Microseconds.of(Math.max(-1, stop.from()))).toArray();
      until[number] = own.stream().mapToLong(stop -> Microseconds.of(stop.until())).toArray();
    }
    empty = Arrays.stream(from).allMatch(own -> own.length == 0);
  }

  boolean isEmpty() {
    return empty;
  }

  boolean stops(int machine) {
    return from[machine].length > 0;
  }

  long[] ends(int machine) {
    return until[machine];
  }

  /** The first start from {@code start} on, for a stay that cannot leave before {@code leaves}. */
  long firstStart(int machine, long start, long time, long leaves) {
    long first = start;
    for (int stop = 0;
        stop < from[machine].length && from[machine][stop] < Math.max(leaves, first + time);
        stop++) {
      first = Math.max(first, until[machine][stop]);
    }
    return first;
  }

  /** When a stay that starts then must have left. */
  long nextStop(int machine, long start) {
    for (int stop = 0; stop < from[machine].length; stop++) {
      if (until[machine][stop] > start) {
        return from[machine][stop];
      }
    }
    return Microseconds.NEVER;
  }
}
