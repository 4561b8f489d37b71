package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.safety.SetpointOwnership;
import io.plantagent.agent.loop.safety.SetpointRefresher;
import io.plantagent.agent.loop.safety.WriteGuard;
import io.plantagent.agent.loop.safety.WriteInterlock;
import io.plantagent.agent.loop.status.HeartbeatCount;
import io.plantagent.agent.loop.status.ReportWriter;
import io.plantagent.agent.loop.status.StatusPublisher;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.agent.record.Journal;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.SelectingLink;

/** Builds one loop's components, and gives each just those others that it uses. */
final class LoopComponents {
  final ProcessImage image;
  final DecisionRecorder recorder;
  final LoopSolver solver;
  final DisplayTracker display;
  final StatusPublisher publisher;
  final SetpointOwnership ownership;
  final LoopModeSwitch modes;
  final WriteInterlock interlock;
  final SetpointRefresher refresher;
  final StepExecutor executor;
  final TriggerQueue triggers;
  final AdviceManager advice;
  final AdviceAcceptor acceptor;
  final LearnedStateInvalidator learned;
  final SafetyCheckpoint checkpoint;
  final ProcessObserver observer;
  final LoopStatusHolder status;
  final RestartRecovery recovery;
  final ControlCycle cycle;

  final RestrictionMonitor restrictions;
  final ManualEntryRecorder entries;

  LoopComponents(LoopSettings settings, Unit unit, LoopEnvironment environment) {
    Journal journal = environment.journal();
    Clocks clocks = environment.clocks();
    PlantLink link = SelectingLink.over(environment.link());
    TimeScale scale = environment.scale();
    Runnable wake = environment.wake();
    LoopMemory memory = journal.memory(settings.name());

    image = new ProcessImage(settings, unit, link, environment.otherServers(), scale, clocks, wake);

    solver = new LoopSolver(settings, unit, memory, link, image::entries, scale, clocks);
    display = new DisplayTracker(settings, solver::unit, link, environment.otherServers());
    recorder = new DecisionRecorder(journal, environment.listener(), display::word);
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
    ownership.unconfirmedWrites().waitLongerBy(environment.extraTimeout());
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

    restrictions =
        new RestrictionMonitor(settings, image, journal, recorder, advice, triggers, clocks);
    entries =
        new ManualEntryRecorder(
            settings,
            environment.endpoint(),
            image,
            journal,
            recorder,
            tracker,
            advice,
            triggers,
            clocks);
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
    status =
        new LoopStatusHolder(modes, solver, ownership, refresher, restrictions, advice, clocks);
    cycle =
        new ControlCycle(
            image,
            executor,
            refresher,
            new FailoverMonitor(settings, image, ownership, modes, clocks),
            restrictions,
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
  }

  private void saveSetpoints() {
    checkpoint.afterWrite();
  }
}
