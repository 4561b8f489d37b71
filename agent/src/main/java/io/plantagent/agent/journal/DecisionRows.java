package io.plantagent.agent.journal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.record.Basis;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.Move;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decisions to and from their table. JSON is made and read off the database's thread. */
final class DecisionRows {
  private static final int MOST_OPEN = 16;
  private static final TypeReference<Map<String, Double>> NUMBERS = new TypeReference<>() {};
  private static final TypeReference<Map<String, Object>> STATE = new TypeReference<>() {};
  private static final TypeReference<List<Move>> MOVES = new TypeReference<>() {};
  private static final TypeReference<List<Write>> WRITES = new TypeReference<>() {};

  private DecisionRows() {}

  /** Rows of decisions, with their bases and their wordings by id. */
  record Found(List<JournalRow> rows, Map<Long, JournalRow> bases, Map<Long, JournalRow> wordings) {
    List<Decision> decisions() {
      Map<Long, Basis> read = new HashMap<>();
      bases.forEach((id, row) -> read.put(id, Json.read(row.text("content"), Basis.class)));
      return rows.stream()
          .map(
              row ->
                  decision(
                      row,
                      requireNonNull(read.get(row.number("basis"))),
                      StoredWording.of(wordings.get(row.id()))))
          .toList();
    }
  }

  /** The work of storing a decision, which gives a new one its id. */
  static DatabaseThread.Work<Long> store(Decision decision) {
    String content = Json.write(decision.occasion().basis());
    JournalRow basis =
        JournalRow.of(JournalTable.BASIS, "id", JournalRow.idOf(content), "content", content);
    JournalRow row = row(decision, basis.id());
    JournalRow wording = wording(decision);
    return journal -> {
      if (journal.tables.find(JournalTable.BASIS, basis.id()).isEmpty()) {
        journal.put(basis);
      }
      long id = decision.id() == 0 ? journal.nextDecisionId() : decision.id();
      journal.put(row.with("id", id).with("span", DecisionIndexSearch.of(id)));
      journal.put(wording.with("id", id));
      return id;
    };
  }

  static Found find(TableAccess tables, long id) throws SQLException {
    return found(tables, tables.find(JournalTable.DECISION, id).stream().toList());
  }

  static Found list(TableAccess tables, Journal.Filter filter, long afterId, int most)
      throws SQLException {
    Instant since = filter.since();
    long sinceMillis = DecisionIndexSearch.millis(since, Long.MIN_VALUE);
    long after =
        since == null || afterId > 0
            ? afterId
            : new DecisionIndexSearch(tables.file()).firstSince(sinceMillis).orElse(Long.MAX_VALUE)
                - 1;
    String loop = filter.loop();
    return found(
        tables,
        loop == null
            ? tables.decisionsAfter(after, sinceMillis, most)
            : tables.select(
                JournalTable.DECISION,
                "WHERE loop_name = ? AND id > ? AND made_at >= ? ORDER BY loop_name, id FETCH FIRST"
                    + " ? ROWS ONLY",
                loop,
                after,
                sinceMillis,
                most));
  }

  static Found open(TableAccess tables, String loop) throws SQLException {
    List<Long> ids =
        tables
            .file()
            .numbers("SELECT id FROM decision WHERE is_open = TRUE AND loop_name = ?", loop);
    return withIds(
        tables, ids.stream().sorted().skip(Math.max(0, ids.size() - MOST_OPEN)).toList());
  }

  static Found latest(TableAccess tables, Journal.Search search, long beforeId, int most)
      throws SQLException {
    return withIds(tables, new DecisionIndexSearch(tables.file()).latest(search, beforeId, most));
  }

  /** The ids come from an index, so each must be there. */
  private static Found withIds(TableAccess tables, List<Long> ids) throws SQLException {
    List<JournalRow> rows = new ArrayList<>();
    for (long id : ids) {
      rows.add(
          tables
              .find(JournalTable.DECISION, id)
              .orElseThrow(
                  () -> new JournalDamageException(Message.of("journal.decisionMissing"))));
    }
    return found(tables, rows);
  }

  private static Found found(TableAccess tables, List<JournalRow> rows) throws SQLException {
    Map<Long, JournalRow> bases = new HashMap<>();
    for (long id : rows.stream().map(row -> row.number("basis")).distinct().toList()) {
      bases.put(
          id,
          tables
              .find(JournalTable.BASIS, id)
              .orElseThrow(() -> new JournalDamageException(Message.of("journal.modelMissing"))));
    }
    Map<Long, JournalRow> wordings = new HashMap<>();
    for (JournalRow row : rows) {
      StoredWording.find(tables, row).ifPresent(wording -> wordings.put(row.id(), wording));
    }
    return new Found(rows, bases, wordings);
  }

  private static JournalRow row(Decision decision, long basis) {
    Occasion occasion = decision.occasion();
    Signature handled = decision.handled();
    return JournalRow.of(
        JournalTable.DECISION,
        "id",
        decision.id(),
        "made_at",
        occasion.time().toEpochMilli(),
        "loop_name",
        occasion.loop(),
        "trigger_name",
        occasion.trigger().toString(),
        "why",
        occasion.why(),
        "mode_name",
        occasion.mode().toString(),
        "inputs",
        Json.write(occasion.inputs()),
        "setpoints",
        Json.write(occasion.setpoints()),
        "learned",
        Json.write(occasion.state()),
        "basis",
        basis,
        "outcome",
        decision.outcome().toString(),
        "reason",
        decision.reason(),
        "result",
        decision.result() == null ? null : Json.write(decision.result()),
        "moves",
        Json.write(decision.moves()),
        "writes",
        Json.write(decision.writes()),
        "handled_by",
        handled == null ? null : handled.who(),
        "handled_at",
        handled == null ? null : (Long) handled.when().toEpochMilli(),
        "is_open",
        decision.isOpen());
  }

  private static JournalRow wording(Decision decision) {
    List<Message> messages =
        new ArrayList<>(List.of(decision.message(), decision.occasion().whyMessage()));
    if (decision.result() != null) {
      messages.add(decision.result().message());
    }
    decision.writes().forEach(write -> messages.add(write.detailMessage()));
    JournalRow row = StoredWording.rowOf(JournalTable.DECISION, messages);
    Cause cause = decision.occasion().cause();
    return cause == null ? row : row.with("cause", cause.toString());
  }

  private static Decision decision(JournalRow row, Basis basis, StoredWording wording) {
    Answer result = row.has("result") ? Json.read(row.text("result"), Answer.class) : null;
    return new Decision(
        row.id(),
        new Occasion(
            row.time("made_at"),
            row.text("loop_name"),
            row.word(Trigger.class, "trigger_name"),
            wording.cause(),
            wording.message(row.text("why")),
            row.word(Mode.class, "mode_name"),
            Json.read(row.text("inputs"), NUMBERS),
            Json.read(row.text("setpoints"), NUMBERS),
            Json.read(row.text("learned"), STATE),
            basis),
        row.word(Outcome.class, "outcome"),
        wording.message(row.text("reason")),
        result == null ? null : result.withMessage(wording.message(result.reason())),
        Json.read(row.text("moves"), MOVES),
        Json.read(row.text("writes"), WRITES).stream()
            .map(write -> write.with(write.status(), wording.message(write.detail())))
            .toList(),
        row.has("handled_by")
            ? new Signature(row.text("handled_by"), row.time("handled_at"))
            : null);
  }
}
