package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.config.plant.Mode;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** One look at the plant, and whatever that calls for. */
final class ControlCycle {
  private static final Duration FIRST_READINGS = Duration.ofSeconds(10);

  /** A lost link spoils tags one by one, so a new hold is recorded once it has stopped changing. */
  private static final Duration HOLD_SETTLES = Duration.ofMillis(200);

  private final LoopParts parts;
  private final Journal journal;
  private final Clocks clocks;
  private final DecisionMaker decisionMaker;
  private final WriteInterlock interlock;
  private final LoopStatusHolder statusHolder;
  private final BurstLimiter holdRecords;
  private final long startNanos;
  private String holdCause = "";
  private long holdNanos;

  ControlCycle(
      LoopParts parts,
      LoopEnvironment environment,
      DecisionMaker decisionMaker,
      WriteInterlock interlock,
      LoopStatusHolder statusHolder) {
    this.parts = parts;
    this.journal = environment.journal();
    this.clocks = environment.clocks();
    this.decisionMaker = decisionMaker;
    this.interlock = interlock;
    this.statusHolder = statusHolder;
    this.holdRecords = new BurstLimiter(clocks);
    this.startNanos = clocks.nanos();
  }

  void run() {
    if (journal.trouble().isEmpty()) {
      parts.recorder.flush();
      parts.learned.follow(parts.modes);
      parts.solver.followTable();
    }
    if (!parts.image.heardAll() && !clocks.passed(startNanos, FIRST_READINGS)) {
      statusHolder.say(LoopStatus.State.WAITING, "Waiting for the first readings.");
      return;
    }
    TagSnapshot seen = parts.image.snapshot();
    watchSetpoints(seen);
    Optional<String> call = observe(seen);
    Optional<HoldReason> falseReading = interlock.falseReading();
    statusHolder.doubtReadings(!seen.stopped() && falseReading.isPresent());
    if (seen.stopped()) {
      withdrawOrders();
      parts.adviceManager.withdraw("the unit stopped");
      parts.triggers.requestCatchUp(
          parts.triggers.takeRequested().map(DecisionRequest::trigger).orElse(Trigger.DRIFT),
          "the unit is running again");
      statusHolder.say(LoopStatus.State.IDLE, "The unit is not running.");
      return;
    }
    Optional<HoldReason> blocker =
        journal
            .trouble()
            .map(WriteInterlock::journalHold)
            .or(() -> parts.solver.tableLack().map(HoldReason::of))
            .or(() -> HoldReason.forInputs(seen))
            .or(() -> falseReading)
            .or(interlock::heartbeatHold);
    if (blocker.isPresent()) {
      hold(blocker.get(), request -> decisionMaker.hold(request, seen, blocker.get()));
      return;
    }
    if (interlock.isRestrained() || interlock.mustWait()) {
      statusHolder.say(LoopStatus.State.WAITING, "Waiting a moment before it writes.");
      return;
    }
    Optional<HoldReason> barrier = decisionMaker.barrier(seen);
    if (barrier.isPresent()) {
      hold(barrier.get(), request -> decide(request, seen));
      return;
    }
    holdCause = "";
    if (!handledAccept()) {
      parts
          .triggers
          .next(seen.inputs(), call, parts.modes.mode() == Mode.AUTO)
          .ifPresent(request -> decide(request, seen));
    }
    if (parts.modes.mode() != Mode.SHADOW && interlock.get().isEmpty()) {
      decisionMaker.dispatch();
    }
    decisionMaker
        .resultHold()
        .or(this::orderHold)
        .ifPresentOrElse(statusHolder::hold, () -> statusHolder.say(LoopStatus.State.ACTIVE, ""));
  }

  /** An order that is no longer in force must not stand through a hold. */
  private void withdrawOrders() {
    if (parts.modes.mode() != Mode.SHADOW
        && journal.trouble().isEmpty()
        && !interlock.isRestrained()
        && !interlock.mustWait()
        && interlock.heartbeatHold().isEmpty()) {
      parts.reportWriter.withdraw(parts.solver.tracker().withdrawals());
    }
  }

  private Optional<HoldReason> orderHold() {
    return parts
        .reportWriter
        .orderFault()
        .filter(any -> parts.modes.mode() != Mode.SHADOW)
        .map(HoldReason::of);
  }

  /** Shows the kind the plant, and returns its reason for a decision, if it has one. */
  private Optional<String> observe(TagSnapshot seen) {
    if (journal.trouble().isPresent() || parts.solver.tableLack().isPresent()) {
      parts.solver.tracker().interrupt();
      return Optional.empty();
    }
    if (!seen.inputFaults().isEmpty()) {
      parts.solver.observeHeld(seen);
      return Optional.empty();
    }
    if (seen.stopped()) {
      parts.solver.tracker().observeStopped(seen.inputs());
      return Optional.empty();
    }
    return parts.solver.observe(seen);
  }

  private void decide(DecisionRequest request, TagSnapshot seen) {
    decisionMaker.decide(request, seen, interlock::isRestrained);
  }

  /** Each trigger that meets a hold is recorded, and so is each new hold. */
  private void hold(HoldReason hold, Consumer<DecisionRequest> record) {
    withdrawOrders();
    statusHolder.hold(hold);
    parts.adviceManager.withdraw(hold.reason());
    if (!hold.cause().equals(holdCause)) {
      holdCause = hold.cause();
      holdNanos = clocks.nanos();
    }
    boolean isNews =
        decisionMaker.lastHold().filter(last -> last.cause().equals(holdCause)).isEmpty();
    // With the journal down, one waiting record says as much as a thousand.
    Optional<DecisionRequest> due =
        parts.triggers.takeRequested().filter(any -> isNews || journal.trouble().isEmpty());
    if (due.isEmpty() && isNews && clocks.passed(holdNanos, HOLD_SETTLES) && holdRecords.take()) {
      due = Optional.of(new DecisionRequest(Trigger.DRIFT, "the plant's state changed"));
    }
    due.ifPresentOrElse(
        record, () -> parts.triggers.requestCatchUp(Trigger.DRIFT, "resumed after a hold"));
  }

  private void watchSetpoints(TagSnapshot seen) {
    if (!parts.ownership.needsFreshRead(seen, parts.modes.mode() == Mode.AUTO)) {
      return;
    }
    TagSnapshot fresh = parts.image.readFresh();
    decisionMaker.yieldToOperator(fresh);
    if (parts.adviceManager.open().filter(advice -> !advice.step().startsFrom(fresh)).isPresent()) {
      parts.adviceManager.withdraw("a setpoint was moved");
      parts.triggers.requestCatchUp(Trigger.DRIFT, "a setpoint was moved");
    }
  }

  private boolean handledAccept() {
    decisionMaker.expireStaleAdvice();
    AcceptTagReader.State state = parts.adviceManager.acceptTag();
    if (state == AcceptTagReader.State.ACCEPTED) {
      decisionMaker.accept(
          parts.adviceManager.take().orElseThrow(),
          new Signature("the control system's accept tag", clocks.now()));
    } else if (state == AcceptTagReader.State.STALE) {
      parts.adviceManager.withdraw("the accept tag held its number already, which accepts nothing");
      parts.triggers.requestCatchUp(Trigger.DRIFT, "the advice needed a new number");
    }
    return state == AcceptTagReader.State.ACCEPTED;
  }
}
