package io.plantagent.simulator.works;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** What is to happen later, by wall time since the start, and then in the order added. */
final class TimedEventQueue {
  record Entry(Duration due, long order, Runnable action) {}

  private final PriorityQueue<Entry> entries =
      new PriorityQueue<>(Comparator.comparing(Entry::due).thenComparingLong(Entry::order));
  private long added;

  void add(Duration due, Runnable action) {
    entries.add(new Entry(due, added++, action));
  }

  /** Multiplies the time that is left until each entry. */
  void stretch(Duration wall, double factor) {
    List<Entry> all = List.copyOf(entries);
    entries.clear();
    for (Entry entry : all) {
      double seconds =
          Math.min(1e10, factor * (double) entry.due().minus(wall).toSeconds())
              + factor * entry.due().minus(wall).toNanosPart() / 1e9;
      entries.add(
          new Entry(wall.plusMillis(Math.round(seconds * 1e3)), entry.order(), entry.action()));
    }
  }

  /** Takes the next entry, if it is due. */
  @Nullable Entry takeDue(Duration wall) {
    Entry first = entries.peek();
    return first != null && first.due().compareTo(wall) <= 0 ? entries.poll() : null;
  }
}
