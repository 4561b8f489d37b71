package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.TableReloader;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A problem whose numbers come from tags and go to tags. One thread calls {@link #tick} and the
 * commands, so the loop handles one event at a time; another calls {@link #pulse}. The methods that
 * say so may be called from any thread.
 */
public final class ControlLoop {
  private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);

  /** Beyond the solver's limit, time enough for a write, its read-back and a put-back. */
  private static final Duration STUCK_AFTER = Duration.ofSeconds(20);

  private static final Duration QUICK = Duration.ofMillis(100);

  /** In plant time, and in wall time at the most. */
  private static final Duration CALM = Duration.ofSeconds(1);

  private final LoopSettings settings;
  private final Journal journal;
  private final Clocks clocks;
  private final LoopParts parts;
  private final DecisionMaker decisionMaker;
  private final Duration calmRest;
  private final WriteInterlock interlock;
  private final LoopStatusHolder statusHolder;
  private final ControlCycle cycle;
  private volatile long tickedNanos;
  private final Runnable beforeRecovery;
  private volatile boolean leavesAlarm;
  private boolean recordsLost;
  private boolean recovered;
  private boolean stopped;

  private @Nullable String bug;

  public ControlLoop(LoopSettings settings, Unit unit, LoopEnvironment environment) {
    this.settings = settings;
    this.journal = environment.journal();
    this.clocks = environment.clocks();
    this.beforeRecovery = environment.beforeRecovery();
    this.parts = new LoopParts(settings, unit, environment);
    this.interlock = new WriteInterlock(parts, journal);
    this.decisionMaker = new DecisionMaker(parts, interlock);
    this.statusHolder = new LoopStatusHolder(parts, decisionMaker, clocks);
    this.cycle = new ControlCycle(parts, environment, decisionMaker, interlock, statusHolder);
    this.tickedNanos = clocks.nanos();
    if (parts.solver.tracker() instanceof LoopTracker.None) {
      parts.image.calm();
      calmRest =
          Collections.max(
              List.of(QUICK, Collections.min(List.of(CALM, environment.scale().toWall(CALM)))));
    } else {
      calmRest = QUICK;
    }
  }

  public LoopSettings settings() {
    return settings;
  }

  /** From any thread. */
  public LoopStatus status() {
    return statusHolder.status();
  }

  /** From any thread. */
  public LoopSnapshot snapshot() {
    LoopSnapshot.LastAnswer lastAnswer = parts.solver.lastAnswer();
    return new LoopSnapshot(
        settings,
        lastAnswer == null ? parts.solver.unit() : lastAnswer.unit(),
        status(),
        parts.modes.dropReason().isPresent(),
        parts.image.snapshot(),
        parts.image.ages(),
        parts.image.readings(),
        parts.adviceManager.offer().orElse(null),
        lastAnswer,
        parts.solver.tracker().table().flatMap(TableReloader::waiting).orElse(null),
        parts.solver.tableLack().isPresent());
  }

  /** Asks for a decision at the next tick. From any thread. */
  public void request(Trigger trigger, String why) {
    parts.triggers.request(new DecisionRequest(trigger, why));
  }

  /**
   * Cancels the solve and bars the write under way, ahead of a lower mode or a stop. From any
   * thread. The bar stands until the result is run.
   */
  public Runnable restrain() {
    return interlock.restrain();
  }

  /**
   * Keeps the heartbeat and the status tags. Call it when woken, when {@link #standing} changes,
   * and within the time that it returns.
   */
  public Duration publishStatus() {
    return parts.publisher.tick(
        this::status,
        statusHolder.doubtsReadings()
            || clocks.passed(tickedNanos, parts.solver.timeLimit().plus(STUCK_AFTER)));
  }

  /** Before the first tick, takes over what this loop knew before an edit, on the same server. */
  public void takeOverFrom(ControlLoop stoppedLoop) {
    parts.image.takeOverFrom(stoppedLoop.parts.image);
    parts.ownership.takeOverFrom(stoppedLoop.parts.ownership, settings.outputs());
    parts.publisher.takeOverFrom(stoppedLoop.parts.publisher);
  }

  /** Takes up the journal's mode ahead of the first tick, if the journal is up. */
  public void resume() {
    tickedNanos = clocks.nanos();
    try {
      recover();
    } catch (RuntimeException e) {
      LOG.debug("Loop {} tries again at its first tick", settings.name(), e);
    }
  }

  /** The mode in force, which may have to be read from the journal first. */
  public Mode mode() {
    recover();
    return parts.modes.mode();
  }

  /** Stores what has been waiting for the journal, and says whether nothing is left. */
  public boolean flush() {
    try {
      parts.recorder.flush();
      return true;
    } catch (JournalException e) {
      return false;
    }
  }

  /** How long until the next tick, unless it is woken. Hundreds of calm loops then cost little. */
  public Duration tickInterval() {
    LoopStatus.State state = status().state();
    boolean busy =
        state == LoopStatus.State.WAITING
            || !statusHolder.hasStoodFor(CALM)
            || (state == LoopStatus.State.ACTIVE && parts.triggers.isPressing());
    return busy ? QUICK : calmRest;
  }

  /** Does whatever is due. Call it when woken, and after each {@link #rest}. */
  public void tick() {
    if (stopped) {
      return;
    }
    try {
      recover();
      if (recordsLost) {
        beforeRecovery.run();
        parts.checkpoint.rewrite();
        parts.learned.forget(ForgetReason.RECORDS_LOST);
        recordsLost = false;
      }
      cycle.run();
      saveCheckpoint(false);
      if (parts.modes.mode() != Mode.SHADOW
          && !parts.publisher.isListening()
          && !parts.publisher.hasRival()) {
        parts.adviceManager.keepNumberShown();
      }
      tickedNanos = clocks.nanos();
      bug = null;
    } catch (JournalException e) {
      parts.triggers.requestCatchUp(Trigger.DRIFT, "resumed after the journal came back");
      statusHolder.hold(WriteInterlock.journalHold(String.valueOf(e.getMessage())));
      tickedNanos = clocks.nanos();
    } catch (RuntimeException e) {
      if (!e.toString().equals(bug)) {
        LOG.error("Loop {} met an internal error, and holds", settings.name(), e);
      }
      bug = e.toString();
      statusHolder.hold(HoldReason.of("an internal error: " + e));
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
    if (mode.isAbove(before)) {
      parts.learned.follow(parts.modes);
    }
    parts.modes.record(change);
    parts.ownership.clearAlarm();
    if (mode != before) {
      parts.adviceManager.withdraw(who + " set the mode to " + mode);
      parts.ownership.release();
      request(Trigger.OPERATOR, who + " set the mode to " + mode);
      enter(mode, "The mode has just changed.");
    }
  }

  /**
   * Discards what the loop has learned or gathered, for a person, and takes it out of auto.
   *
   * @throws JournalException if the journal is down
   */
  public void forget(String who) {
    recover();
    parts.learned.announce(ForgetReason.DISCARDED, who);
    String why = who + " discarded what the loop had learned";
    parts.adviceManager.withdraw(why);
    RestartRecovery.discard(who, parts);
    parts.ownership.release();
    request(Trigger.OPERATOR, why);
    statusHolder.say(LoopStatus.State.WAITING, "The loop is starting.");
  }

  /** The journal has lost records. Outside shadow, the loop drops until a person raises it. */
  public void drop(String reason) {
    recover();
    recordsLost = true;
    parts.adviceManager.withdraw("the journal lost records");
    parts.triggers.requestCatchUp(Trigger.DRIFT, "resumed after the journal came back");
    if (parts.modes.mode() != Mode.SHADOW) {
      parts.modes.drop(reason);
      parts.ownership.release();
      statusHolder.say(LoopStatus.State.WAITING, reason);
    }
  }

  /** Writes the open advice if it is {@code id}, and returns what became of it. */
  public Optional<Decision> accept(long id, String who) {
    tick();
    Optional<Decision> accepted =
        takeAdvice(id)
            .map(advice -> decisionMaker.accept(advice, new Signature(who, clocks.now())));
    saveCheckpoint(false);
    return accepted;
  }

  /** Closes the open advice if it is {@code id}. */
  public Optional<Decision> reject(long id, String who, String why) {
    parts.adviceManager.expireIfOld();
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

  /** See {@link TableReloader#approve}. */
  public List<String> approveTable(String id, Consumer<List<String>> record) {
    recover();
    return parts.solver.tracker().table().map(table -> table.approve(id, record)).orElse(List.of());
  }

  /** Has {@link #stop} leave an alarm on, since its cause outlasts the agent. From any thread. */
  public void leaveAlarm() {
    leavesAlarm = true;
  }

  /** Hands the plant back: no open advice, and nothing that says we are in control. */
  public void stop(String why) {
    stopped = true;
    parts.publisher.end();
    saveCheckpoint(true);
    parts.adviceManager.withdraw(why);
    enter(Mode.SHADOW, "The loop is stopping.");
  }

  /** A journal that is down holds the loop anyway, and the next tick tries again. */
  private void saveCheckpoint(boolean last) {
    try {
      if (recovered && journal.trouble().isEmpty()) {
        parts.checkpoint.save(last);
      }
    } catch (JournalException e) {
      LOG.debug("Loop {} could not save its checkpoint", settings.name(), e);
    }
  }

  private void enter(Mode mode, String reason) {
    Runnable change =
        () -> {
          parts.modes.enter(mode);
          statusHolder.say(LoopStatus.State.WAITING, reason);
        };
    if (mode == Mode.SHADOW && parts.modes.mode() != Mode.SHADOW) {
      parts.publisher.signOff(stopped && leavesAlarm, change);
    } else {
      change.run();
    }
  }

  private Optional<AdviceManager.Advice> takeAdvice(long id) {
    return parts
        .adviceManager
        .open()
        .filter(advice -> advice.decision().id() == id)
        .flatMap(advice -> parts.adviceManager.take());
  }

  private void recover() {
    if (!recovered) {
      beforeRecovery.run();
      RestartRecovery.run(settings.name(), journal, parts);
      recovered = true;
      statusHolder.say(LoopStatus.State.WAITING, "The loop is starting.");
    }
  }
}
