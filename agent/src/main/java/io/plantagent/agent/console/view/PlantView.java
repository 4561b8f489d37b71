package io.plantagent.agent.console.view;

import io.plantagent.agent.console.monitor.Alarm;
import io.plantagent.config.plant.Mode;
import java.util.List;

/** The whole plant at one moment. */
public record PlantView(List<LoopView> loops, List<Alarm> alarms) {
  public List<LoopView> advising() {
    return loops.stream().filter(loop -> loop.snapshot().offer() != null).toList();
  }

  public List<LoopView> inAuto() {
    return loops.stream().filter(loop -> loop.mode() == Mode.AUTO).toList();
  }
}
