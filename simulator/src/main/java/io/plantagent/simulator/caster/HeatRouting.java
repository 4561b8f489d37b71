package io.plantagent.simulator.caster;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which stage each heat needs next, and when it can be there. A new heat needs the furnace. */
final class HeatRouting {
  private static final long TRANSFER_SECONDS = 5 * 60;

  /** {@code stage} is null while the heat is on a machine, and once it is poured. */
  private record Ladle(@Nullable ShopStage step, long arrives) {}

  private final Map<Integer, Ladle> ladles = new HashMap<>();
  private long longestWait;

  boolean isReady(int heat, ShopStage stage, long second) {
    Ladle ladle = ladles.get(heat);
    return ladle == null ? stage == ShopStage.EAF : ladle.step == stage && second >= ladle.arrives;
  }

  void take(int heat, long second) {
    Ladle ladle = ladles.put(heat, new Ladle(null, second));
    longestWait = Math.max(longestWait, ladle == null ? 0 : second - ladle.arrives);
  }

  void finish(int heat, ShopStage stage, long second) {
    ladles.put(heat, new Ladle(stage.next(heat).orElse(null), second + TRANSFER_SECONDS));
  }

  /** The stage must be done again, from its start. */
  void putBack(int heat, ShopStage stage, long second) {
    ladles.put(heat, new Ladle(stage, second));
  }

  double longestWaitMinutes() {
    return longestWait / 60.0;
  }
}
