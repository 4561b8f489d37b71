package io.plantagent.agent.journal;

import java.time.Instant;
import java.util.UUID;

/**
 * How far a journal has come.
 *
 * @param name tells this journal's backups from another's in the same folder
 * @param commits rises with every transaction, so a file that has lost some shows it
 * @param lastDecision the highest id ever given out
 * @param contentBytes the size of the rows, without H2's dead space
 */
record JournalCounters(
    String name, Instant created, long commits, long lastDecision, long contentBytes) {
  static final long ID = 1;

  static JournalCounters begin(Instant now) {
    return new JournalCounters(UUID.randomUUID().toString().substring(0, 8), now, 0, 0, 0);
  }

  static JournalCounters of(JournalRow row) {
    return new JournalCounters(
        row.text("journal_name"),
        row.time("created_at"),
        row.number("commits"),
        row.number("last_decision"),
        row.number("content_bytes"));
  }

  JournalRow row() {
    return JournalRow.of(
        JournalTable.TALLY,
        "id",
        ID,
        "journal_name",
        name,
        "created_at",
        created.toEpochMilli(),
        "commits",
        commits,
        "last_decision",
        lastDecision,
        "content_bytes",
        contentBytes);
  }

  JournalCounters plus(long moreCommits, long moreDecisions, long moreBytes) {
    return new JournalCounters(
        name,
        created,
        commits + moreCommits,
        lastDecision + moreDecisions,
        contentBytes + moreBytes);
  }

  /** This journal, with counters that are not behind another's. */
  JournalCounters notBehind(JournalCounters other) {
    return plus(
        Math.max(0, other.commits - commits), Math.max(0, other.lastDecision - lastDecision), 0);
  }
}
