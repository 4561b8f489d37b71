package io.plantagent.agent.journal;

import io.plantagent.agent.record.Decision;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Fills a journal quickly, for benchmarks. */
public final class JournalFiller {
  private static final int A_COMMIT = 2000;

  private JournalFiller() {}

  /**
   * Adds {@code count} decisions, made from their numbers, to a journal that is open for writing.
   */
  public static void fill(H2Journal journal, int count, IntFunction<Decision> decision) {
    for (int from = 0; from < count; from += A_COMMIT) {
      List<DatabaseThread.Work<Long>> batch =
          IntStream.range(from, Math.min(count, from + A_COMMIT))
              .mapToObj(i -> DecisionRows.store(decision.apply(i)))
              .toList();
      journal.database.write(
          openJournal -> {
            for (DatabaseThread.Work<Long> work : batch) {
              work.on(openJournal);
            }
            return true;
          });
    }
  }
}
