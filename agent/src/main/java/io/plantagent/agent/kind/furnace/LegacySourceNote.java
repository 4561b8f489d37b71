package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;

/** Release 0.1.0 noted here which tags a furnace learned from. The loop itself now does that. */
final class LegacySourceNote {
  private static final String NOTE = "source";

  private LegacySourceNote() {}

  /** Removes the note, and with it the history and the model if they came from other tags. */
  static void migrate(LoopMemory memory, LoopSettings loop) {
    String noted = memory.recall(NOTE).get(NOTE);
    if (noted == null) {
      return;
    }
    if (!noted.equals(
        source(loop, FurnaceUnit.POWER) + ", " + source(loop, FurnaceUnit.TEMPERATURE))) {
      SampleStore.erase(memory);
      ModelUpdater.erase(memory);
    }
    erase(memory);
  }

  static void erase(LoopMemory memory) {
    memory.forget(NOTE);
  }

  private static String source(LoopSettings loop, String input) {
    return loop.inputs().get(input) instanceof InputSettings.Live live
        ? live.tag().node() + " " + live.tag().scale() + " " + live.tag().offset()
        : "";
  }
}
