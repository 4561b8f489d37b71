package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.TableReloader;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.loop.safety.SetpointOwnership;
import io.plantagent.agent.loop.safety.SetpointRefresher;
import io.plantagent.agent.loop.safety.WriteGuard;
import io.plantagent.agent.loop.safety.WriteInterlock;
import io.plantagent.agent.loop.status.HeartbeatCount;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.loop.status.ReportWriter;
import io.plantagent.agent.loop.status.StatusPublisher;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.SelectingLink;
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
 * commands, so the loop handles one event at a time; another calls {@link #publishStatus}. The
 * methods that say so may be called from any thread.
 */
public final class ControlLoop {
  private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);

  /** Beyond the solver's limit, time enough for a write, its read-back and a put-back. */
  private static final Duration STUCK_AFTER = Duration.ofSeconds(20);

  /** Three fresh reads, a write and its read-back, and as many for a put-back. */
  private static final int REQUESTS_IN_A_CYCLE = 10;

  private static final Duration QUICK = Duration.ofMillis(100);

  /** In plant time, and in wall time at the most. */
  private static final Duration CALM = Duration.ofSeconds(1);

  private static final Message JOURNAL_IS_BACK = Message.of("cause.journalRecovered");

  private final LoopSettings settings;
  private final Journal journal;
  private final Clocks clocks;
  private final Runnable beforeRecovery;
  private final Duration calmInterval;
  private final Duration stuckAfter;

  private final ProcessImage image;
  private final DecisionRecorder recorder;
  private final LoopSolver solver;
  private final StatusPublisher publisher;
  private final SetpointOwnership ownership;
  private final LoopModeSwitch modes;
  private final WriteInterlock interlock;
  private final SetpointRefresher refresher;
  private final StepExecutor executor;
  private final TriggerQueue triggers;
  private final AdviceManager advice;
  private final AdviceAcceptor acceptor;
  private final LearnedStateInvalidator learned;
  private final SafetyCheckpoint checkpoint;
  private final ProcessObserver observer;
  private final LoopStatusHolder status;
  private final RestartRecovery recovery;
  private final ControlCycle cycle;

  private volatile long tickedNanos;
  private volatile boolean leavesAlarm;
  private boolean recordsLost;
  private boolean recovered;
  private boolean stopped;
  private @Nullable String bug;

  /** Joins the loop's parts up, each with just those that it uses. */
  public ControlLoop(LoopSettings settings, Unit unit, LoopEnvironment environment) {
    this.settings = settings;
    journal = environment.journal();
    clocks = environment.clocks();
    beforeRecovery = environment.beforeRecovery();
    PlantLink link = SelectingLink.over(environment.link());
    TimeScale scale = environment.scale();
    Runnable wake = environment.wake();
    LoopMemory memory = journal.memory(settings.name());

    image = new ProcessImage(settings, unit, link, environment.otherServers(), scale, clocks, wake);
    recorder = new DecisionRecorder(journal, environment.listener());
    solver = new LoopSolver(settings, unit, memory, link, scale, clocks);
    LoopTracker tracker = solver.tracker();
    publisher = new StatusPublisher(settings.tags(), link, image, journal, clocks);
    modes = new LoopModeSwitch(settings, recorder, clocks);
    ownership =
        new SetpointOwnership(
            image,
            recorder,
            clocks,
            settings.watchdog(),
            () -> publisher.lastBeat().map(HeartbeatCount::nanos),
            this::saveSetpoints,
            modes::addToDrop);
    Duration longer =
        Collections.max(
            List.of(Duration.ZERO, environment.timeout().minus(ServerSettings.DEFAULT_TIMEOUT)));
    ownership.unconfirmedWrites().waitLongerBy(longer);
    stuckAfter = STUCK_AFTER.plus(longer.multipliedBy(REQUESTS_IN_A_CYCLE));
    interlock =
        new WriteInterlock(
            modes::mode,
            journal,
            tracker,
            publisher,
            ownership.unconfirmedWrites(),
            image.members());
    refresher =
        new SetpointRefresher(settings.outputs(), link, image, interlock, ownership, clocks);
    WriteGuard guard =
        new WriteGuard(
            link,
            image,
            interlock,
            recorder,
            ownership,
            refresher,
            clocks,
            reason -> {
              modes.drop(reason);
              wake.run();
            });
    StepRateLimiter stepLimiter = new StepRateLimiter(settings, scale, clocks);
    triggers = new TriggerQueue(settings, scale, clocks, stepLimiter);
    ReportWriter reportWriter = new ReportWriter(settings, link, clocks);
    advice =
        new AdviceManager(
            settings, link, recorder, reportWriter, tracker, triggers, scale, clocks, wake);
    learned =
        new LearnedStateInvalidator(
            settings, environment.endpoint(), environment.otherServers(), tracker, memory, modes);
    checkpoint =
        new SafetyCheckpoint(
            settings,
            environment.endpoint(),
            memory,
            clocks,
            image,
            ownership,
            publisher,
            reportWriter,
            stepLimiter);
    recovery =
        new RestartRecovery(
            settings.name(),
            journal,
            recorder,
            modes,
            triggers,
            learned,
            checkpoint,
            ownership.unconfirmedWrites());

    HoldRecorder holds = new HoldRecorder(journal, recorder, triggers, advice, clocks);
    SetpointMonitor setpoints =
        new SetpointMonitor(image, ownership, modes, solver, advice, triggers, holds);
    ReportDispatcher reports =
        new ReportDispatcher(reportWriter, tracker, interlock, modes, recorder);
    executor = new StepExecutor(guard, tracker, stepLimiter, checkpoint, holds, reports);
    DecisionMaker decisionMaker =
        new DecisionMaker(
            image, solver, modes, triggers, ownership, setpoints, interlock, executor, refresher,
            advice, reports, holds, recorder);
    acceptor = new AdviceAcceptor(advice, executor, image, triggers, recorder, clocks);
    observer = new ProcessObserver(solver, journal);
    status = new LoopStatusHolder(modes, solver, ownership, refresher, advice, clocks);
    cycle =
        new ControlCycle(
            image,
            executor,
            refresher,
            new FailoverMonitor(settings, image, ownership, modes, clocks),
            setpoints,
            observer,
            interlock,
            triggers,
            decisionMaker,
            acceptor,
            holds,
            reports,
            status,
            clocks);

    tickedNanos = clocks.nanos();
    if (tracker instanceof LoopTracker.None) {
      image.calm();
      calmInterval =
          Collections.max(List.of(QUICK, Collections.min(List.of(CALM, scale.toWall(CALM)))));
    } else {
      calmInterval = QUICK;
    }
  }

  public LoopSettings settings() {
    return settings;
  }

  /** From any thread. */
  public LoopStatus status() {
    return status.status();
  }

  /** From any thread. */
  public LoopSnapshot snapshot() {
    LoopSnapshot.LastAnswer last = solver.lastAnswer();
    return new LoopSnapshot(
        settings,
        last == null ? solver.unit() : last.unit(),
        status(),
        modes.dropReason().isPresent(),
        image.snapshot(),
        image.ages(),
        image.readings(),
        advice.offer().orElse(null),
        last,
        solver.tracker().table().flatMap(TableReloader::waiting).orElse(null),
        solver.lacksTable());
  }

  /** Asks for a decision at the next tick. From any thread. */
  public void request(Cause cause, Message why) {
    triggers.request(new DecisionRequest(cause, why));
  }

  /**
   * Cancels the solve and bars the write under way, ahead of a lower mode or a stop. From any
   * thread. The bar stands until the result is run.
   */
  public Runnable restrain() {
    return interlock.restrain();
  }

  /**
   * Keeps the heartbeat and the status tags. Call it when woken, when {@link #status} changes, and
   * within the time that it returns.
   */
  public Duration publishStatus() {
    Duration rest =
        publisher.tick(
            this::status,
            observer.doubtsReadings()
                || clocks.passed(tickedNanos, solver.timeLimit().plus(stuckAfter)));
    refresher.refreshIfSolving();
    return refresher.untilDue(rest);
  }

  /** Before the first tick, takes over what this loop knew before an edit, on the same server. */
  public void takeOverFrom(ControlLoop stoppedLoop) {
    image.takeOverFrom(stoppedLoop.image);
    ownership.takeOverFrom(stoppedLoop.ownership, settings.outputs());
    publisher.takeOverFrom(stoppedLoop.publisher);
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
    return modes.mode();
  }

  /** Stores what has been waiting for the journal, and says whether nothing is left. */
  public boolean flush() {
    try {
      recorder.flush();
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
            || ownership.unconfirmedWrites().isAnyOnItsWay()
            || !status.hasStoodFor(CALM)
            || (state == LoopStatus.State.ACTIVE && triggers.isPressing());
    return busy ? QUICK : refresher.untilDue(calmInterval);
  }

  /** Does whatever is due. Call it when woken, and after each {@link #tickInterval}. */
  public void tick() {
    if (stopped) {
      return;
    }
    try {
      catchUpWithJournal();
      cycle.run(modes::mode);
      saveCheckpoint(false);
      if (modes.mode() != Mode.SHADOW && publisher.isOnlyAgent()) {
        advice.keepNumberShown();
      }
      tickedNanos = clocks.nanos();
      bug = null;
    } catch (JournalException e) {
      triggers.requestCatchUp(Cause.JOURNAL_RECOVERED, JOURNAL_IS_BACK);
      status.showHold(HoldReason.forJournal(e.reason()));
      tickedNanos = clocks.nanos();
    } catch (RuntimeException e) {
      if (!e.toString().equals(bug)) {
        LOG.error("Loop {} met an internal error, and holds", settings.name(), e);
      }
      bug = e.toString();
      status.showHold(HoldReason.forInternalError(e));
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
    if (modes.mode().isAbove(mode)) {
      executor.yieldToLowerMode();
    }
    Mode before = modes.mode();
    if (mode.isAbove(before)) {
      learned.followMode();
    }
    modes.record(change);
    ownership.clearAlarm();
    if (mode != before) {
      Message why = Message.of("cause.modeChanged", Signers.nameOf(who), Message.word(mode));
      advice.withdraw(why);
      ownership.release();
      request(Cause.MODE_CHANGED, why);
      enter(mode, Message.of("loop.modeChanged"));
    }
  }

  /**
   * Discards what the loop has learned or gathered, for a person, and takes it out of auto.
   *
   * @throws JournalException if the journal is down
   */
  public void forget(String who) {
    recover();
    learned.announce(ForgetReason.DISCARDED, who);
    executor.stopWaiting();
    Message why = LearnedStateInvalidator.discardedBy(who);
    advice.withdraw(why);
    learned.discard(who);
    ownership.release();
    request(Cause.LEARNING_DISCARDED, why);
    status.show(LoopStatus.State.WAITING, LoopStatusHolder.STARTING);
  }

  /** The journal has lost records. Outside shadow, the loop drops until a person raises it. */
  public void drop(Message reason) {
    recover();
    recordsLost = true;
    executor.stopWaiting();
    advice.withdraw(Message.of("advice.recordsLost"));
    triggers.requestCatchUp(Cause.JOURNAL_RECOVERED, JOURNAL_IS_BACK);
    if (modes.mode() != Mode.SHADOW) {
      modes.drop(reason);
      ownership.release();
      status.show(LoopStatus.State.WAITING, reason);
    }
  }

  /** Writes the open advice if it is {@code id}, and returns what became of it. */
  public Optional<Decision> accept(long id, String who) {
    tick();
    Optional<Decision> accepted = acceptor.accept(id, who);
    saveCheckpoint(false);
    return accepted;
  }

  /** Closes the open advice if it is {@code id}. */
  public Optional<Decision> reject(long id, String who, String why) {
    return acceptor.reject(id, who, why);
  }

  /** See {@link TableReloader#approve}. */
  public List<Message> approveTable(String id, Consumer<List<Message>> record) {
    recover();
    return solver.tracker().table().map(table -> table.approve(id, record)).orElse(List.of());
  }

  /** Has {@link #stop} leave an alarm on, since its cause outlasts the agent. From any thread. */
  public void leaveAlarm() {
    leavesAlarm = true;
  }

  /** Hands the plant back: no open advice, and nothing that says we are in control. */
  public void stop(Message why) {
    stopped = true;
    publisher.end();
    executor.stopWaiting();
    saveCheckpoint(true);
    advice.withdraw(why);
    enter(Mode.SHADOW, Message.of("loop.stopping"));
  }

  /** All that a cycle needs the journal for beforehand, and that had to wait while it was down. */
  private void catchUpWithJournal() {
    recover();
    if (recordsLost) {
      beforeRecovery.run();
      checkpoint.rewrite();
      learned.forget(ForgetReason.RECORDS_LOST);
      recordsLost = false;
    }
    if (journal.trouble().isEmpty()) {
      recorder.flush();
      learned.followMode();
      solver.followTable();
    }
  }

  private void recover() {
    if (!recovered) {
      beforeRecovery.run();
      recovery.run();
      recovered = true;
      status.show(LoopStatus.State.WAITING, LoopStatusHolder.STARTING);
    }
  }

  /** A journal that is down holds the loop anyway, and the next tick tries again. */
  private void saveCheckpoint(boolean last) {
    try {
      if (recovered && journal.trouble().isEmpty()) {
        checkpoint.save(last);
      }
    } catch (JournalException e) {
      LOG.debug("Loop {} could not save its checkpoint", settings.name(), e);
    }
  }

  private void saveSetpoints() {
    checkpoint.afterWrite();
  }

  private void enter(Mode mode, Message reason) {
    Runnable change =
        () -> {
          modes.enter(mode);
          status.show(LoopStatus.State.WAITING, reason);
        };
    if (mode == Mode.SHADOW && modes.mode() != Mode.SHADOW) {
      publisher.signOff(stopped && leavesAlarm, change);
    } else {
      change.run();
    }
  }
}
