package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.guard.Custody;
import io.plantagent.agent.guard.Guard;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.record.Recorder;
import io.plantagent.agent.sense.Senses;
import io.plantagent.agent.status.Beacon;
import io.plantagent.agent.status.Beat;
import io.plantagent.agent.status.Bulletin;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.connectors.PlantLink;

/** The parts of one loop, joined up. */
final class LoopParts {
  final Senses senses;
  final Recorder recorder;
  final Solver solver;
  final Custody custody;
  final Guard guard;
  final ModeSwitch modes;
  final Agenda agenda;
  final Bulletin bulletin;
  final AdviceDesk desk;
  final Beacon beacon;
  final StepTimer timer;
  final LearnedState learned;
  final Checkpoint checkpoint;

  LoopParts(LoopSettings loop, Unit unit, Surroundings around) {
    PlantLink link = around.link();
    Clocks clocks = around.clocks();
    senses = new Senses(loop, unit, link, around.scale(), clocks, around.wake());
    recorder = new Recorder(around.journal(), around.listener());
    Memory memory = around.journal().memory(loop.name());
    solver = new Solver(loop, unit, memory, link, around.scale(), clocks);
    beacon = new Beacon(loop.tags(), link, senses, around.journal(), clocks);
    custody =
        new Custody(
            senses,
            recorder,
            clocks,
            loop.watchdog(),
            () -> beacon.lastBeat().map(Beat::nanos),
            this::saveSetpoints);
    modes = new ModeSwitch(loop, recorder, clocks);
    guard =
        new Guard(
            link,
            senses,
            recorder,
            custody,
            clocks,
            reason -> {
              modes.drop(reason);
              around.wake().run();
            });
    timer = new StepTimer(loop, around.scale(), clocks);
    agenda = new Agenda(loop, around.scale(), clocks, timer);
    bulletin = new Bulletin(loop, link, clocks);
    desk = new AdviceDesk(loop, around, recorder, bulletin);
    learned = new LearnedState(loop, around.endpoint(), solver.tracker(), memory);
    checkpoint = new Checkpoint(loop, around, senses, custody, beacon, bulletin, timer);
  }

  private void saveSetpoints() {
    checkpoint.afterWrite();
  }
}
