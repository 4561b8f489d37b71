package io.plantagent.agent.loop;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.loop.safety.StepPlan;
import io.plantagent.agent.loop.status.ReportWriter;
import io.plantagent.agent.loop.status.StatusTagWriter;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Durations;
import io.plantagent.connectors.PlantLink;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A loop's one open advice, and the tags that show it. */
final class AdviceManager {

  /**
   * Advice that can still be accepted.
   *
   * @param ifAccepted the reason to record once it is written
   */
  record Advice(
      Decision decision,
      StepPlan.Step step,
      String ifAccepted,
      String expected,
      long offeredNanos) {
    Answer answer() {
      return requireNonNull(decision.result());
    }
  }

  private final LoopSettings loop;
  private final PlantLink link;
  private final DecisionRecorder recorder;
  private final ReportWriter reportWriter;
  private final Clocks clocks;
  private final Duration life;
  private final StatusTagWriter adviceId;
  private final AcceptTagReader accept;

  private volatile @Nullable Advice open;

  /** What the adviceId tag should show. */
  private long number;

  private @Nullable String fault;

  AdviceManager(
      LoopSettings loop,
      LoopEnvironment environment,
      DecisionRecorder recorder,
      ReportWriter reportWriter) {
    this.loop = loop;
    this.link = environment.link();
    this.recorder = recorder;
    this.reportWriter = reportWriter;
    this.clocks = environment.clocks();
    this.life = environment.scale().toWall(loop.adviceLife());
    this.adviceId = new StatusTagWriter(link, loop.tags().adviceId(), clocks);
    this.accept = new AcceptTagReader(environment.wake());
    if (loop.tags().accept() != null) {
      link.watch(loop.tags().accept(), PlantLink.Report.ON_CHANGE, accept);
    }
  }

  Optional<Advice> open() {
    return Optional.ofNullable(open);
  }

  /** From any thread. */
  Optional<LoopSnapshot.Offer> offer() {
    return open()
        .map(
            advice ->
                new LoopSnapshot.Offer(
                    advice.decision,
                    advice.expected,
                    advice.step.shortened(),
                    life.minusNanos(clocks.nanos() - advice.offeredNanos)))
        .filter(offer -> !offer.left().isNegative());
  }

  /** Why the last advice could not be shown on its tags. */
  Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  AcceptTagReader.State acceptTag() {
    return open == null ? AcceptTagReader.State.NOTHING : accept.state();
  }

  /** The open advice, if {@code step} says the same but for the deadbands. */
  Optional<Advice> sameAs(StepPlan.Step step) {
    return open()
        .filter(
            advice ->
                fault == null
                    && IntStream.range(0, step.targets().size())
                        .allMatch(
                            i -> {
                              StepPlan.Target old = advice.step.targets().get(i);
                              StepPlan.Target next = step.targets().get(i);
                              return old.from().equals(next.from())
                                  && Math.abs(old.value() - next.value())
                                      <= next.from().rules().deadband();
                            }));
  }

  /** The number goes up last and comes down first, so it never stands beside another's values. */
  void offer(Decision decision, StepPlan.Step step, String ifAccepted, String expected) {
    withdraw("different advice replaced it");
    Decision stored = recorder.commit(decision);
    open = new Advice(stored, step, ifAccepted, expected, clocks.nanos());
    adviceId.set(0);
    List<String> faults =
        adviceId.isShown()
            ? reportWriter.advise(
                step.targets().stream()
                    .collect(Collectors.toMap(StepPlan.Target::output, StepPlan.Target::tagValue)))
            : List.of(String.valueOf(loop.tags().adviceId()));
    fault =
        faults.isEmpty() ? null : "Advice cannot be shown on " + String.join(", ", faults) + ".";
    if (fault == null) {
      number = numberOf(stored.id());
      accept.await((double) number);
      adviceId.set((double) number);
    }
  }

  /** Takes the advice off the desk, so that it can be handled at most once. */
  Optional<Advice> take() {
    Optional<Advice> taken = open();
    open = null;
    number = 0;
    accept.await(Double.NaN);
    if (taken.isPresent()) {
      adviceId.clear();
    }
    return taken;
  }

  /** Expires the open advice, if there is one. */
  void withdraw(String why) {
    take().ifPresent(advice -> recorder.report(expired(advice.decision, why)));
  }

  static Decision expired(Decision advice, String why) {
    return advice.withOutcome(Outcome.EXPIRED, "Expired: " + why + ". " + advice.reason());
  }

  boolean isOld(Advice advice) {
    return clocks.passed(advice.offeredNanos, life);
  }

  void expireIfOld() {
    if (open != null && isOld(open)) {
      withdraw("nobody accepted it within " + Durations.format(loop.adviceLife()));
    }
  }

  void keepNumberShown() {
    adviceId.keep((double) number);
  }

  /** Ids outgrow a 16-bit tag in months, so the number wraps within the narrower tag's type. */
  private long numberOf(long id) {
    long highest =
        Stream.of(loop.tags().adviceId(), loop.tags().accept())
            .filter(Objects::nonNull)
            .flatMap(tag -> link.describe(tag).stream())
            .mapToLong(info -> info.type().highestCount())
            .filter(count -> count > 0)
            .min()
            .orElse(Long.MAX_VALUE);
    return (id - 1) % highest + 1;
  }
}
