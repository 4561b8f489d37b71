package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.record.Basis;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.Move;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.Update;

/** Decisions to and from their table. */
final class DecisionRows {
  private static final String SELECT =
      "SELECT d.*, (SELECT b.content FROM basis b WHERE b.digest = d.basis) AS content FROM"
          + " decision d ";
  private static final int MOST_OPEN = 16;
  private static final TypeReference<Map<String, Double>> NUMBERS = new TypeReference<>() {};
  private static final TypeReference<Map<String, Object>> STATE = new TypeReference<>() {};
  private static final TypeReference<List<Move>> MOVES = new TypeReference<>() {};
  private static final TypeReference<List<Write>> WRITES = new TypeReference<>() {};

  private DecisionRows() {}

  static long insert(Handle db, Decision decision) {
    Occasion occasion = decision.occasion();
    Update insert =
        db.createUpdate(
                """
                      INSERT INTO decision (made_at, loop_name, trigger_name, why, mode_name, inputs, basis, result,
                setpoints, learned, moves, outcome, reason, writes, handled_by, handled_at, is_open)
                      VALUES (:at, :loop, :trigger, :why, :mode, :inputs, :basis, :result,
                :setpoints, :learned, :moves, :outcome, :reason, :writes, :by, :handledAt, :open)\
                """)
            .bind("at", occasion.time().toEpochMilli())
            .bind("loop", occasion.loop())
            .bind("trigger", occasion.trigger().toString())
            .bind("why", occasion.why())
            .bind("mode", occasion.mode().toString())
            .bind("inputs", Json.write(occasion.inputs()))
            .bind("setpoints", Json.write(occasion.setpoints()))
            .bind("learned", Json.write(occasion.state()))
            .bind("basis", store(db, occasion.basis()))
            .bind("result", decision.result() == null ? null : Json.write(decision.result()))
            .bind("moves", Json.write(decision.moves()));
    return bindOutcome(insert, decision)
        .executeAndReturnGeneratedKeys("id")
        .mapTo(Long.class)
        .one();
  }

  static int update(Handle db, Decision decision) {
    Update update =
        db.createUpdate(
            """
            UPDATE decision SET outcome = :outcome, reason = :reason, writes = :writes,
              handled_by = :by, handled_at = :handledAt, is_open = :open
            WHERE id = :id\
            """);
    return bindOutcome(update.bind("id", decision.id()), decision).execute();
  }

  static Optional<Decision> find(Handle db, long id) {
    return all(db.createQuery(SELECT + "WHERE id = :id").bind("id", id)).stream().findFirst();
  }

  static List<Decision> list(Handle db, Journal.Filter filter, long afterId, int most) {
    String loop = filter.loop();
    Instant since = filter.since();
    Query query =
        db.createQuery(
            SELECT
                + "WHERE id > :after AND made_at >= :since "
                + (loop == null ? "ORDER BY id" : "AND loop_name = :loop ORDER BY loop_name, id")
                + " FETCH FIRST :most ROWS ONLY");
    if (loop != null) {
      query.bind("loop", loop);
    }
    return all(
        query
            .bind("after", afterId)
            .bind("since", since == null ? Long.MIN_VALUE : since.toEpochMilli())
            .bind("most", most));
  }

  static List<Decision> open(Handle db, String loop) {
    List<Decision> newestFirst =
        all(
            db.createQuery(
                    SELECT
                        + "WHERE is_open = TRUE AND loop_name = :loop ORDER BY id DESC FETCH FIRST"
                        + " :most ROWS ONLY")
                .bind("loop", loop)
                .bind("most", MOST_OPEN));
    return newestFirst.stream().sorted(Comparator.comparingLong(Decision::id)).toList();
  }

  private static Update bindOutcome(Update statement, Decision decision) {
    Signature handled = decision.handled();
    return statement
        .bind("outcome", decision.outcome().toString())
        .bind("reason", decision.reason())
        .bind("writes", Json.write(decision.writes()))
        .bind("by", handled == null ? null : handled.who())
        .bind("handledAt", handled == null ? null : (Long) handled.when().toEpochMilli())
        .bind("open", decision.isOpen());
  }

  private static String store(Handle db, Basis basis) {
    String content = Json.write(basis);
    String digest = digest(content);
    if (db.select("SELECT COUNT(*) FROM basis WHERE digest = ?", digest).mapTo(Integer.class).one()
        == 0) {
      db.execute("INSERT INTO basis (digest, content) VALUES (?, ?)", digest, content);
    }
    return digest;
  }

  private static String digest(String content) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(content.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  private static List<Decision> all(Query query) {
    return query.map((row, context) -> decision(row)).list();
  }

  private static Decision decision(ResultSet row) throws SQLException {
    String result = row.getString("result");
    String handledBy = row.getString("handled_by");
    return new Decision(
        row.getLong("id"),
        new Occasion(
            Instant.ofEpochMilli(row.getLong("made_at")),
            row.getString("loop_name"),
            Rows.word(Trigger.class, row, "trigger_name"),
            row.getString("why"),
            Rows.word(Mode.class, row, "mode_name"),
            Json.read(row.getString("inputs"), NUMBERS),
            Json.read(row.getString("setpoints"), NUMBERS),
            Json.read(row.getString("learned"), STATE),
            Json.read(row.getString("content"), Basis.class)),
        Rows.word(Outcome.class, row, "outcome"),
        row.getString("reason"),
        result == null ? null : Json.read(result, Answer.class),
        Json.read(row.getString("moves"), MOVES),
        Json.read(row.getString("writes"), WRITES),
        handledBy == null
            ? null
            : new Signature(handledBy, Instant.ofEpochMilli(row.getLong("handled_at"))));
  }
}
