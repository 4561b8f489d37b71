package io.plantagent.agent.journal;

import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.Outcome;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds decisions' ids in the indexes alone. Times need not rise with ids, since clocks get set, so
 * an index of times could not give a page in the order of ids. Cut into spans of ids, it can: a
 * span with no match costs one probe.
 */
record DecisionIndexSearch(H2File file) {
  private static final int IDS = 4096;

  static long of(long id) {
    return id / IDS;
  }

  /** The first id whose time is {@code fromMillis} or later. */
  Optional<Long> firstSince(long fromMillis) throws SQLException {
    for (long span : all()) {
      List<Long> ids = between(span, fromMillis, Long.MAX_VALUE, IDS);
      if (!ids.isEmpty()) {
        return Optional.of(Collections.min(ids));
      }
    }
    return Optional.empty();
  }

  /** Up to {@code most} ids below {@code beforeId}, highest first. */
  List<Long> latest(Journal.Search search, long beforeId, int most) throws SQLException {
    long from = millis(search.since(), Long.MIN_VALUE);
    long until = millis(search.until(), Long.MAX_VALUE);
    boolean timed = search.since() != null || search.until() != null;
    List<Long> spans = all();
    List<Long> found = new ArrayList<>();
    for (int i = spans.size() - 1; i >= 0 && found.size() < most; i--) {
      long span = spans.get(i);
      if (span > of(beforeId) || (timed && between(span, from, until, 1).isEmpty())) {
        continue;
      }
      List<Long> ids = new ArrayList<>(matching(span, search));
      if (timed && !ids.isEmpty()) {
        ids.retainAll(new HashSet<>(between(span, from, until, IDS)));
      }
      ids.stream()
          .filter(id -> id < beforeId)
          .sorted(Comparator.reverseOrder())
          .limit(most - found.size())
          .forEachOrdered(found::add);
    }
    return found;
  }

  /** The spans that have decisions, in order. */
  List<Long> all() throws SQLException {
    List<Long> spans = new ArrayList<>();
    for (List<Long> next = from(0); !next.isEmpty(); next = from(next.get(0) + 1)) {
      spans.addAll(next);
    }
    return spans;
  }

  private List<Long> from(long span) throws SQLException {
    return file.numbers(
        "SELECT span FROM decision WHERE span >= ? ORDER BY span FETCH FIRST ROW ONLY", span);
  }

  private List<Long> between(long span, long from, long until, int most) throws SQLException {
    return file.numbers(
        "SELECT id FROM decision WHERE span = ? AND made_at >= ? AND made_at < ?"
            + " FETCH FIRST ? ROWS ONLY",
        span,
        from,
        until,
        most);
  }

  private List<Long> matching(long span, Journal.Search search) throws SQLException {
    String select = "SELECT id FROM decision WHERE ";
    String loop = search.loop();
    Outcome outcome = search.outcome();
    if (outcome != null) {
      String where = select + "outcome = ? AND span = ?";
      return loop == null
          ? file.numbers(where, outcome.toString(), span)
          : file.numbers(where + " AND loop_name = ?", outcome.toString(), span, loop);
    }
    return loop == null
        ? file.numbers(select + "span = ?", span)
        : file.numbers(
            select + "loop_name = ? AND id >= ? AND id < ? ORDER BY loop_name, id",
            loop,
            span * IDS,
            (span + 1) * IDS);
  }

  /** Rounded up, since stored times are whole milliseconds. */
  static long millis(@Nullable Instant time, long otherwise) {
    return time == null ? otherwise : time.plusNanos(999_999).toEpochMilli();
  }
}
