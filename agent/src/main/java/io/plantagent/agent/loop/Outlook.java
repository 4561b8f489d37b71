package io.plantagent.agent.loop;

import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Headline;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Spend;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.WaitingTable;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.LoopSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A loop as any thread may see it.
 *
 * @param unit the one in force
 * @param dropped whether a safety rule lowered its mode, and nobody has set one since
 * @param ages for each live input, the wall time since its last new sample of good quality
 * @param readings how many readings of its inputs have come since it started
 * @param offer the open advice
 * @param insight the last answer, if there has been one
 * @param waitingTable the edited table that waits for approval
 * @param lacksTable whether it has no good table yet, so that its unit must not be solved
 */
public record Outlook(
    LoopSettings settings,
    Unit unit,
    Standing standing,
    boolean dropped,
    Snapshot seen,
    Map<String, Duration> ages,
    long readings,
    @Nullable Offer offer,
    @Nullable Insight insight,
    @Nullable WaitingTable waitingTable,
    boolean lacksTable) {

  /**
   * Open advice.
   *
   * @param expected what the model expects of it, in words
   * @param shortened whether it is one step of a longer move
   * @param left in wall time
   */
  public record Offer(Decision decision, String expected, boolean shortened, Duration left) {}

  /** A question that the loop has solved. */
  public record Insight(
      Unit unit, Question question, Answer answer, Supplier<List<Figure>> pictures) {}

  public Optional<Headline> headline() {
    return now(
        (last, question) -> last.unit.headline(question, last.answer), seen.setpointValues());
  }

  /** What those setpoints would cost on the present inputs. */
  public Optional<Spend> spend(Map<String, Double> setpoints) {
    return now((last, question) -> last.unit.spend(question, last.answer), setpoints);
  }

  /** With a tag bad or the unit stopped there is nothing to show, rather than something old. */
  private <T> Optional<T> now(
      BiFunction<Insight, Question, Optional<T>> ask, Map<String, Double> setpoints) {
    if (insight == null
        || seen.stopped()
        || !seen.inputFaults().isEmpty()
        || !seen.setpointFaults().isEmpty()) {
      return Optional.empty();
    }
    Question last = insight.question;
    return ask.apply(
        insight,
        new Question(
            seen.inputs(), last.limits(), setpoints, last.state(), last.solver(), last.watch()));
  }
}
