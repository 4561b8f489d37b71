package io.plantagent.agent.screen;

import io.plantagent.agent.board.Alarm;
import io.plantagent.config.plant.Mode;
import java.util.List;

/** The whole plant at one moment. */
public record PlantView(List<LoopView> loops, List<Alarm> alarms) {
  public List<LoopView> advising() {
    return loops.stream().filter(loop -> loop.outlook().offer() != null).toList();
  }

  public List<LoopView> inAuto() {
    return loops.stream().filter(loop -> loop.mode() == Mode.AUTO).toList();
  }
}
