package io.plantagent.agent.loop.safety;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes that got no sure answer, and may yet land (rule 7). */
public final class UnconfirmedWrites {
  private static final int MOST_DOUBTS = 16;

  /** After this long, the same value is likelier an operator's than a late write of ours. */
  private static final Duration DOUBT_LIFE = Duration.ofMinutes(10);

  /**
   * A held-up write tends to arrive just as the link returns, so the next write waits this long.
   */
  private static final Duration SETTLING = Duration.ofSeconds(3);

  /** {@code comparedNanos} is null until the plant has been read. */
  private record Doubt(Decision decision, @Nullable Long comparedNanos) {}

  private final DecisionRecorder recorder;
  private final Clocks clocks;
  private final Consumer<Message> alarm;
  private final List<Doubt> doubts = new ArrayList<>();

  /** {@code alarm} hears of a move that turns out to be half applied. */
  UnconfirmedWrites(DecisionRecorder recorder, Clocks clocks, Consumer<Message> alarm) {
    this.recorder = recorder;
    this.clocks = clocks;
    this.alarm = alarm;
  }

  /** Watches for a decision's writes that may yet land, if it has any. */
  public void watch(Decision decision) {
    if (decision.writes().stream().anyMatch(write -> write.status().mayLand())) {
      doubts.add(new Doubt(decision, null));
      if (doubts.size() > MOST_DOUBTS) {
        doubts.remove(0);
      }
    }
  }

  /** Takes over a doubt from an earlier run, unless that run settled it long ago. */
  public void inherit(Decision decision) {

    if (decision.writes().stream().anyMatch(write -> write.status() == Write.Status.UNKNOWN)
        || Duration.between(decision.actedAt(), clocks.now()).abs().compareTo(DOUBT_LIFE) < 0) {
      watch(decision);
    }
  }

  /** Whether a write in doubt is too recent for another to follow it. */
  public boolean isSettling() {
    return doubts.stream()
        .anyMatch(
            doubt -> doubt.comparedNanos == null || !clocks.passed(doubt.comparedNanos, SETTLING));
  }

  boolean needComparing() {
    return doubts.stream().anyMatch(doubt -> doubt.comparedNanos == null);
  }

  /**
   * Compares the writes in doubt with the plant, and returns the outputs on which one has landed.
   * {@code known} is each setpoint as it was last read.
   */
  Set<String> settle(TagSnapshot fresh, Map<String, SetpointReading> known) {
    Set<String> landed = new HashSet<>();
    if (!fresh.setpointFaults().isEmpty()) {
      return landed;
    }
    doubts.removeIf(
        doubt -> doubt.comparedNanos != null && clocks.passed(doubt.comparedNanos, DOUBT_LIFE));
    // Newest first: of two writes of one value, the later is the likelier to have landed.
    for (int i = doubts.size() - 1; i >= 0; i--) {
      Doubt doubt = doubts.get(i);
      Decision decision = doubt.decision;
      List<Write> writes = new ArrayList<>();
      List<Message> news = new ArrayList<>();
      for (Write write : decision.writes()) {
        Write settled = settle(write, known.get(write.output()), fresh, landed);
        writes.add(settled);
        if (settled.status() != write.status()) {
          news.add(
              settled.status() == Write.Status.CONFIRMED
                  ? Message.of("write.landed", write.output())
                  : Message.of("write.absent", write.output()));
        }
      }
      if (!news.isEmpty()) {
        Optional<Message> half =
            decision.outcome() == Outcome.UNKNOWN || isCutShort(decision)
                ? HalfAppliedStepCheck.of(decision.moves(), fresh)
                : Optional.empty();
        half.ifPresent(alarm);
        decision =
            decision
                .withWrites(writes)
                .withOutcome(
                    decision.outcome(),
                    decision
                        .message()
                        .then(Message.of("write.compared", Message.clauses(news)))
                        .then(half.orElse(Message.EMPTY)));
        recorder.report(decision);
      }
      doubts.set(
          i, new Doubt(decision, Objects.requireNonNullElse(doubt.comparedNanos, clocks.nanos())));
    }
    doubts.removeIf(doubt -> !doubt.decision.isOpen());
    return landed;
  }

  private static boolean isCutShort(Decision decision) {
    return decision.writes().stream().anyMatch(write -> write.status() == Write.Status.UNKNOWN);
  }

  private Write settle(
      Write write, @Nullable SetpointReading before, TagSnapshot fresh, Set<String> landed) {
    SetpointReading now = fresh.setpoints().get(write.output());
    if (!write.status().mayLand()
        || now == null
        || !SetpointOwnership.nodeOf(now).equals(write.node())) {
      return write;
    }
    // With nothing known, after a restart, only a write never yet compared can claim the value.
    boolean isNews =
        before == null
            ? write.status() == Write.Status.UNKNOWN
            : before.tagValue() != now.tagValue();
    if (isNews && now.confirms(write.from(), write.tagValue()) && landed.add(write.output())) {
      return write.with(Write.Status.CONFIRMED, Message.of("write.landedLate"));
    }
    return write.status() == Write.Status.UNKNOWN
        ? write.with(
            Write.Status.ABSENT, Message.of("write.plantShowed", TextFormat.number(now.value())))
        : write;
  }
}
