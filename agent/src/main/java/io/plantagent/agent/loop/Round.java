package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** One look at the plant, and whatever that calls for. */
final class Round {
  private static final Duration FIRST_READINGS = Duration.ofSeconds(10);

  /** A lost link spoils tags one by one, so a new hold is recorded once it has stopped changing. */
  private static final Duration HOLD_SETTLES = Duration.ofMillis(200);

  private final LoopParts parts;
  private final Journal journal;
  private final Clocks clocks;
  private final Decider decider;
  private final Veto veto;
  private final Voice voice;
  private final Allowance holdRecords;
  private final long startNanos;
  private String holdCause = "";
  private long holdNanos;

  Round(LoopParts parts, Surroundings around, Decider decider, Veto veto, Voice voice) {
    this.parts = parts;
    this.journal = around.journal();
    this.clocks = around.clocks();
    this.decider = decider;
    this.veto = veto;
    this.voice = voice;
    this.holdRecords = new Allowance(clocks);
    this.startNanos = clocks.nanos();
  }

  void make() {
    if (journal.trouble().isEmpty()) {
      parts.recorder.flush();
      parts.learned.follow(parts.modes);
      parts.solver.followTable();
    }
    if (!parts.senses.heardAll() && !clocks.passed(startNanos, FIRST_READINGS)) {
      voice.say(Standing.State.WAITING, "Waiting for the first readings.");
      return;
    }
    Snapshot seen = parts.senses.look();
    watchSetpoints(seen);
    Optional<String> call = observe(seen);
    Optional<Hold> falseReading = veto.falseReading();
    voice.doubtReadings(!seen.stopped() && falseReading.isPresent());
    if (seen.stopped()) {
      withdrawOrders();
      parts.desk.withdraw("the unit stopped");
      parts.agenda.owe(
          parts.agenda.takeRequested().map(Due::trigger).orElse(Trigger.DRIFT),
          "the unit is running again");
      voice.say(Standing.State.IDLE, "The unit is not running.");
      return;
    }
    Optional<Hold> blocker =
        journal
            .trouble()
            .map(Veto::journalHold)
            .or(() -> parts.solver.tableLack().map(Hold::of))
            .or(() -> Hold.forInputs(seen))
            .or(() -> falseReading)
            .or(veto::heartbeatHold);
    if (blocker.isPresent()) {
      hold(blocker.get(), due -> decider.hold(due, seen, blocker.get()));
      return;
    }
    if (veto.isRestrained() || veto.mustWait()) {
      voice.say(Standing.State.WAITING, "Waiting a moment before it writes.");
      return;
    }
    Optional<Hold> barrier = decider.barrier(seen);
    if (barrier.isPresent()) {
      hold(barrier.get(), due -> decide(due, seen));
      return;
    }
    holdCause = "";
    if (!handledAccept()) {
      parts
          .agenda
          .next(seen.inputs(), call, parts.modes.mode() == Mode.AUTO)
          .ifPresent(due -> decide(due, seen));
    }
    if (parts.modes.mode() != Mode.SHADOW && veto.get().isEmpty()) {
      decider.dispatch();
    }
    decider
        .resultHold()
        .or(this::orderHold)
        .ifPresentOrElse(voice::hold, () -> voice.say(Standing.State.ACTIVE, ""));
  }

  /** An order that is no longer in force must not stand through a hold. */
  private void withdrawOrders() {
    if (parts.modes.mode() != Mode.SHADOW
        && journal.trouble().isEmpty()
        && !veto.isRestrained()
        && !veto.mustWait()
        && veto.heartbeatHold().isEmpty()) {
      parts.bulletin.withdraw(parts.solver.tracker().withdrawals());
    }
  }

  private Optional<Hold> orderHold() {
    return parts
        .bulletin
        .orderFault()
        .filter(any -> parts.modes.mode() != Mode.SHADOW)
        .map(Hold::of);
  }

  /** Shows the kind the plant, and returns its reason for a decision, if it has one. */
  private Optional<String> observe(Snapshot seen) {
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

  private void decide(Due due, Snapshot seen) {
    decider.decide(due, seen, veto::isRestrained);
  }

  /** Each trigger that meets a hold is recorded, and so is each new hold. */
  private void hold(Hold hold, Consumer<Due> record) {
    withdrawOrders();
    voice.hold(hold);
    parts.desk.withdraw(hold.reason());
    if (!hold.cause().equals(holdCause)) {
      holdCause = hold.cause();
      holdNanos = clocks.nanos();
    }
    boolean isNews = decider.lastHold().filter(last -> last.cause().equals(holdCause)).isEmpty();
    // With the journal down, one waiting record says as much as a thousand.
    Optional<Due> due =
        parts.agenda.takeRequested().filter(any -> isNews || journal.trouble().isEmpty());
    if (due.isEmpty() && isNews && clocks.passed(holdNanos, HOLD_SETTLES) && holdRecords.take()) {
      due = Optional.of(new Due(Trigger.DRIFT, "the plant's state changed"));
    }
    due.ifPresentOrElse(record, () -> parts.agenda.owe(Trigger.DRIFT, "resumed after a hold"));
  }

  private void watchSetpoints(Snapshot seen) {
    if (!parts.custody.wantsLook(seen, parts.modes.mode() == Mode.AUTO)) {
      return;
    }
    Snapshot fresh = parts.senses.lookAfresh();
    decider.yieldToOperator(fresh);
    if (parts.desk.open().filter(advice -> !advice.step().startsFrom(fresh)).isPresent()) {
      parts.desk.withdraw("a setpoint was moved");
      parts.agenda.owe(Trigger.DRIFT, "a setpoint was moved");
    }
  }

  private boolean handledAccept() {
    decider.expireStaleAdvice();
    AcceptTag.Says says = parts.desk.acceptTag();
    if (says == AcceptTag.Says.ACCEPTED) {
      decider.accept(
          parts.desk.take().orElseThrow(),
          new Signature("the control system's accept tag", clocks.now()));
    } else if (says == AcceptTag.Says.STALE) {
      parts.desk.withdraw("the accept tag held its number already, which accepts nothing");
      parts.agenda.owe(Trigger.DRIFT, "the advice needed a new number");
    }
    return says == AcceptTag.Says.ACCEPTED;
  }
}
