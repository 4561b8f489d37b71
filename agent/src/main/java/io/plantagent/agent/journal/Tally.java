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
record Tally(String name, Instant created, long commits, long lastDecision, long contentBytes) {
  static final long ID = 1;

  static Tally begin(Instant now) {
    return new Tally(UUID.randomUUID().toString().substring(0, 8), now, 0, 0, 0);
  }

  static Tally of(Row row) {
    return new Tally(
        row.text("journal_name"),
        row.time("created_at"),
        row.number("commits"),
        row.number("last_decision"),
        row.number("content_bytes"));
  }

  Row row() {
    return Row.of(
        Table.TALLY,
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

  Tally plus(long moreCommits, long moreDecisions, long moreBytes) {
    return new Tally(
        name,
        created,
        commits + moreCommits,
        lastDecision + moreDecisions,
        contentBytes + moreBytes);
  }

  /** This journal, with counters that are not behind another's. */
  Tally notBehind(Tally other) {
    return plus(
        Math.max(0, other.commits - commits), Math.max(0, other.lastDecision - lastDecision), 0);
  }
}
