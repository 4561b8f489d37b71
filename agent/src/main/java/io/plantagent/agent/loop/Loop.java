package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A problem whose numbers come from tags and go to tags. One thread calls {@link #tick} and the
 * commands, so the loop handles one event at a time; another calls {@link #pulse}. The methods that
 * say so may be called from any thread.
 */
public final class Loop {
  private static final Logger LOG = LoggerFactory.getLogger(Loop.class);
  private static final Duration FIRST_READINGS = Duration.ofSeconds(10);

  /** A lost link spoils tags one by one, so a new hold is recorded once it has stopped changing. */
  private static final Duration HOLD_SETTLES = Duration.ofMillis(200);

  /** Beyond the solver's limit, time enough for a write, its read-back and a put-back. */
  private static final Duration STUCK_AFTER = Duration.ofSeconds(20);

  private final LoopSettings settings;
  private final Journal journal;
  private final Clocks clocks;
  private final LoopParts parts;
  private final Decider decider;
  private final Allowance holdRecords;
  private final long startNanos;
  private final AtomicInteger restraints = new AtomicInteger();

  private volatile Standing standing =
      new Standing(Mode.SHADOW, Standing.State.WAITING, "The loop is starting.", List.of());
  private volatile long tickedNanos;
  private boolean recovered;
  private boolean stopped;
  private String holdCause = "";
  private long holdNanos;
  private @Nullable String bug;

  public Loop(LoopSettings settings, Unit unit, Surroundings around) {
    this.settings = settings;
    this.journal = around.journal();
    this.clocks = around.clocks();
    this.parts = new LoopParts(settings, unit, around);
    this.decider = new Decider(parts, this::veto);
    this.holdRecords = new Allowance(clocks);
    this.startNanos = clocks.nanos();
    this.tickedNanos = startNanos;
  }

  /** From any thread. */
  public Standing standing() {
    return standing;
  }

  /** From any thread. */
  public Outlook outlook() {
    return new Outlook(
        standing,
        parts.modes.dropReason().isPresent(),
        parts.senses.look(),
        parts.senses.ages(),
        parts.desk.offer().orElse(null),
        parts.solver.insight());
  }

  /** Asks for a decision at the next tick. From any thread. */
  public void request(Trigger trigger, String why) {
    parts.agenda.request(new Due(trigger, why));
  }

  /**
   * Cancels the solve and bars the write under way, ahead of a lower mode or a stop. From any
   * thread. The bar stands until the result is run.
   */
  public Runnable restrain() {
    restraints.incrementAndGet();
    return restraints::decrementAndGet;
  }

  /** Keeps the heartbeat and the status tags. Call it several times a second. */
  public void pulse() {
    parts.beacon.tick(
        this::standing, clocks.passed(tickedNanos, parts.solver.timeLimit().plus(STUCK_AFTER)));
  }

  /** Does whatever is due. Call it when woken, and several times a second. */
  public void tick() {
    if (stopped) {
      return;
    }
    try {
      recover();
      step();
      if (parts.modes.mode() != Mode.SHADOW
          && !parts.beacon.isListening()
          && !parts.beacon.hasRival()) {
        parts.desk.keepNumberShown();
      }
      tickedNanos = clocks.nanos();
      bug = null;
    } catch (JournalException e) {
      parts.agenda.owe(Trigger.DRIFT, "resumed after the journal came back");
      publishHold(journalHold(String.valueOf(e.getMessage())));
      tickedNanos = clocks.nanos();
    } catch (RuntimeException e) {
      if (!e.toString().equals(bug)) {
        LOG.error("Loop {} met an internal error, and holds", settings.name(), e);
      }
      bug = e.toString();
      publishHold(Hold.of("an internal error: " + e));
    }
  }

  /**
   * Sets the mode for a person, which also acknowledges a drop.
   *
   * @throws BadInputException for auto with no permit
   * @throws JournalException if the mode would go up and the journal is down
   */
  public void setMode(Mode mode, String who) {
    ModeChange change = ModeChange.chosen(settings, mode, new Signature(who, clocks.now()));
    recover();
    Mode before = parts.modes.mode();
    parts.modes.record(change);
    if (mode != before) {
      parts.desk.withdraw(who + " set the mode to " + mode);
      parts.custody.release();
      request(Trigger.OPERATOR, who + " set the mode to " + mode);
      enter(mode, "The mode has just changed.");
    }
  }

  /** Lowers a loop in auto to advisory, until a person raises it. In shadow it does nothing. */
  public void drop(String reason) {
    recover();
    if (parts.modes.mode() != Mode.SHADOW) {
      parts.modes.drop(reason);
      parts.custody.release();
      publish(Standing.State.WAITING, reason, null);
    }
  }

  /** Writes the open advice if it is {@code id}, and returns what became of it. */
  public Optional<Decision> accept(long id, String who) {
    tick();
    return takeAdvice(id).map(advice -> decider.accept(advice, new Signature(who, clocks.now())));
  }

  /** Closes the open advice if it is {@code id}. */
  public Optional<Decision> reject(long id, String who, String why) {
    parts.desk.expireIfOld();
    return takeAdvice(id)
        .map(
            advice -> {
              String reason =
                  "Rejected by "
                      + who
                      + (why.isBlank() ? ". " : ": " + why + ". ")
                      + advice.decision().reason();
              Decision rejected =
                  advice
                      .decision()
                      .handledBy(new Signature(who, clocks.now()))
                      .withOutcome(Outcome.REJECTED, reason);
              parts.recorder.report(rejected);
              return rejected;
            });
  }

  /** Hands the plant back: no open advice, and nothing that says we are in control. */
  public void stop() {
    stopped = true;
    parts.desk.withdraw("the agent stopped");
    enter(Mode.SHADOW, "The agent is stopping.");
  }

  private void enter(Mode mode, String reason) {
    Runnable change =
        () -> {
          parts.modes.enter(mode);
          publish(Standing.State.WAITING, reason, null);
        };
    if (mode == Mode.SHADOW && parts.modes.mode() != Mode.SHADOW) {
      parts.beacon.signOff(change);
    } else {
      change.run();
    }
  }

  private Optional<AdviceDesk.Advice> takeAdvice(long id) {
    return parts
        .desk
        .open()
        .filter(advice -> advice.decision().id() == id)
        .flatMap(advice -> parts.desk.take());
  }

  private void recover() {
    if (!recovered) {
      Recovery.run(settings.name(), journal, parts);
      recovered = true;
      publish(Standing.State.WAITING, "The loop is starting.", null);
    }
  }

  private void step() {
    if (journal.trouble().isEmpty()) {
      parts.recorder.flush();
    }
    if (!parts.senses.heardAll() && !clocks.passed(startNanos, FIRST_READINGS)) {
      publish(Standing.State.WAITING, "Waiting for the first readings.", null);
      return;
    }
    Snapshot seen = parts.senses.look();
    watchSetpoints(seen);
    Optional<String> call = observe(seen);
    if (seen.stopped()) {
      parts.desk.withdraw("the unit stopped");
      parts.agenda.owe(
          parts.agenda.takeRequested().map(Due::trigger).orElse(Trigger.DRIFT),
          "the unit is running again");
      publish(Standing.State.IDLE, "The unit is not running.", null);
      return;
    }
    Optional<Hold> blocker =
        journal
            .trouble()
            .map(Loop::journalHold)
            .or(() -> Hold.forInputs(seen))
            .or(this::heartbeatHold);
    if (blocker.isPresent()) {
      hold(blocker.get(), due -> decider.hold(due, seen, blocker.get()));
      return;
    }
    if (restraints.get() > 0 || mustWait()) {
      publish(Standing.State.WAITING, "Waiting a moment before it writes.", null);
      return;
    }
    Optional<Hold> barrier = decider.barrier(seen);
    if (barrier.isPresent()) {
      hold(barrier.get(), due -> decide(due, seen));
      return;
    }
    holdCause = "";
    if (!handledAccept()) {
      parts.agenda.next(seen.inputs(), call).ifPresent(due -> decide(due, seen));
    }
    if (parts.modes.mode() != Mode.SHADOW && veto().isEmpty()) {
      parts.bulletin.keep(parts.solver.tracker().reports());
    }
    decider
        .resultHold()
        .ifPresentOrElse(this::publishHold, () -> publish(Standing.State.ACTIVE, "", null));
  }

  /** Shows the kind the plant, and returns its reason for a decision, if it has one. */
  private Optional<String> observe(Snapshot seen) {
    if (seen.stopped() || !seen.inputFaults().isEmpty() || journal.trouble().isPresent()) {
      parts.solver.tracker().interrupt();
      return Optional.empty();
    }
    return parts.solver.observe(seen);
  }

  private void decide(Due due, Snapshot seen) {
    decider.decide(due, seen, () -> restraints.get() > 0);
  }

  /** Each trigger that meets a hold is recorded, and so is each new hold. */
  private void hold(Hold hold, Consumer<Due> record) {
    publishHold(hold);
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

  private boolean mustWait() {
    return parts.modes.mode() != Mode.SHADOW
        && (parts.beacon.isListening() || parts.custody.isSettling());
  }

  private Optional<Hold> heartbeatHold() {
    return parts.modes.mode() == Mode.SHADOW
        ? Optional.empty()
        : parts.beacon.fault().map(Hold::of);
  }

  /** The loop's last word before a write. */
  private Optional<Hold> veto() {
    if (restraints.get() > 0) {
      return Optional.of(
          new Hold("restrained", "the mode was being lowered, or the agent stopped", false));
    }
    return journal
        .trouble()
        .map(Loop::journalHold)
        .or(this::heartbeatHold)
        .or(
            () ->
                mustWait()
                    ? Optional.of(
                        new Hold(
                            "waiting",
                            "someone else may be writing, or an earlier write may yet land",
                            false))
                    : Optional.empty());
  }

  private static Hold journalHold(String trouble) {
    return new Hold("journal", "the journal is down: " + trouble, true);
  }

  private void publishHold(Hold hold) {
    publish(Standing.State.HELD, hold.sentence(), hold.needsPerson() ? hold.sentence() : null);
  }

  private void publish(Standing.State state, String reason, @Nullable String alarm) {
    List<String> alarms =
        state == Standing.State.IDLE
            ? List.of()
            : Stream.concat(
                    Stream.of(
                            Optional.ofNullable(alarm),
                            parts.modes.dropReason(),
                            decider.concern(),
                            parts.desk.fault())
                        .flatMap(Optional::stream),
                    parts.solver.tracker().alarms().stream())
                .toList();
    standing = new Standing(parts.modes.mode(), state, reason, alarms);
  }
}
