package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.input.ProcessImage;
import io.plantagent.agent.loop.safety.SetpointOwnership;
import io.plantagent.agent.loop.safety.WriteGuard;
import io.plantagent.agent.loop.status.HeartbeatCount;
import io.plantagent.agent.loop.status.ReportWriter;
import io.plantagent.agent.loop.status.StatusPublisher;
import io.plantagent.agent.record.DecisionRecorder;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.connectors.PlantLink;

/** The parts of one loop, joined up. */
final class LoopParts {
  final ProcessImage image;
  final DecisionRecorder recorder;
  final LoopSolver solver;
  final SetpointOwnership ownership;
  final WriteGuard guard;
  final LoopModeSwitch modes;
  final TriggerQueue triggers;
  final ReportWriter reportWriter;
  final AdviceManager adviceManager;
  final StatusPublisher publisher;
  final StepRateLimiter stepLimiter;
  final LearnedStateInvalidator learned;
  final SafetyCheckpoint checkpoint;

  LoopParts(LoopSettings loop, Unit unit, LoopEnvironment environment) {
    PlantLink link = environment.link();
    Clocks clocks = environment.clocks();
    image = new ProcessImage(loop, unit, link, environment.scale(), clocks, environment.wake());
    recorder = new DecisionRecorder(environment.journal(), environment.listener());
    LoopMemory memory = environment.journal().memory(loop.name());
    solver = new LoopSolver(loop, unit, memory, link, environment.scale(), clocks);
    publisher = new StatusPublisher(loop.tags(), link, image, environment.journal(), clocks);
    ownership =
        new SetpointOwnership(
            image,
            recorder,
            clocks,
            loop.watchdog(),
            () -> publisher.lastBeat().map(HeartbeatCount::nanos),
            this::saveSetpoints);
    modes = new LoopModeSwitch(loop, recorder, clocks);
    guard =
        new WriteGuard(
            link,
            image,
            recorder,
            ownership,
            clocks,
            reason -> {
              modes.drop(reason);
              environment.wake().run();
            });
    stepLimiter = new StepRateLimiter(loop, environment.scale(), clocks);
    triggers = new TriggerQueue(loop, environment.scale(), clocks, stepLimiter);
    reportWriter = new ReportWriter(loop, link, clocks);
    adviceManager = new AdviceManager(loop, environment, recorder, reportWriter);
    learned = new LearnedStateInvalidator(loop, environment.endpoint(), solver.tracker(), memory);
    checkpoint =
        new SafetyCheckpoint(
            loop, environment, image, ownership, publisher, reportWriter, stepLimiter);
  }

  private void saveSetpoints() {
    checkpoint.afterWrite();
  }
}
