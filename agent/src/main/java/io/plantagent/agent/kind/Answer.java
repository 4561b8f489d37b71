package io.plantagent.agent.kind;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.RecordFields;
import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What {@code solve --json} prints and a decision stores. The components' names are the JSON's.
 *
 * @param bound the proved limit on the objective, where there is one
 * @param details the fields of the kind's own record; see {@link #detailsAs}
 * @param message one sentence for an operator, which JSON calls {@code reason}
 * @param evaluations how many the solver used, which as a budget gives this answer again
 */
public record Answer(
    Status status,
    @Nullable Double objective,
    @Nullable Double bound,
    Map<String, Double> outputs,
    Map<String, Object> details,
    @JsonProperty("reason") Message message,
    String solver,
    long seed,
    long evaluations,
    double solveMillis) {

  /** With a reason that is in English alone. */
  public Answer(
      Status status,
      @Nullable Double objective,
      @Nullable Double bound,
      Map<String, Double> outputs,
      Map<String, Object> details,
      String reason,
      String solver,
      long seed,
      long evaluations,
      double solveMillis) {
    this(
        status,
        objective,
        bound,
        outputs,
        details,
        Message.text(reason),
        solver,
        seed,
        evaluations,
        solveMillis);
  }

  /** The message in English. */
  public String reason() {
    return message.toString();
  }

  public Answer withMessage(Message other) {
    return new Answer(
        status, objective, bound, outputs, details, other, solver, seed, evaluations, solveMillis);
  }

  /** The details as the record that they were made from, or as one with some of its fields. */
  public <T extends Record> T detailsAs(Class<T> type) {
    return RecordFields.as(details, type);
  }

  /** How much is known. */
  public enum Status {
    /** Proved best. */
    OPTIMAL,
    FEASIBLE,
    /** Proved impossible. */
    INFEASIBLE,
    /** The data cannot support an answer, or the search found none and proved nothing. */
    REFUSED;

    public boolean isAnswer() {
      return this == OPTIMAL || this == FEASIBLE;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The objects of a list in the details; none if it is not there. */
  public List<Map<?, ?>> list(String detail) {
    return details.get(detail) instanceof List<?> items
        ? items.stream().<Map<?, ?>>map(item -> (Map<?, ?>) item).toList()
        : List.of();
  }

  /** A number in one of those objects. */
  public static double number(Map<?, ?> object, String field) {
    return ((Number) requireNonNull(object.get(field), field)).doubleValue();
  }

  /**
   * Solves, and notes how long that took. With no answer, it names what operators have restricted.
   */
  public static Answer timed(Unit unit, Question question, Clocks clocks) {
    return timed(unit::solve, question, clocks);
  }

  /** The same, for a replay. */
  public static Answer timedAgain(
      Unit unit, Question question, Map<String, Object> recordedDetails) {
    return timed(same -> unit.solveAgain(same, recordedDetails), question, Clocks.SYSTEM);
  }

  private static Answer timed(Function<Question, Answer> solver, Question question, Clocks clocks) {
    long start = clocks.nanos();
    Answer a = solver.apply(question);
    return new Answer(
        a.status,
        a.objective,
        a.bound,
        a.outputs,
        a.details,
        a.status.isAnswer() ? a.message : a.message.then(question.restrictions()),
        a.solver,
        a.seed,
        a.evaluations,
        (clocks.nanos() - start) / 1e6);
  }
}
