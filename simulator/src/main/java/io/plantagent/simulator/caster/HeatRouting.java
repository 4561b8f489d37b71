package io.plantagent.simulator.caster;

import java.util.HashMap;
import java.util.Map;

/** Which stage each heat needs next, and when it can be there. */
final class HeatRouting {
  /** A heat between two stages, or on a machine of {@code stage}. */
  private record Ladle(int stage, long arrives, boolean isOnMachine) {}

  private final ShopDesign design;
  private final Map<Long, Ladle> ladles = new HashMap<>();

  /** For each heat that waits, the second at which it has waited too long. */
  private final Map<Long, Double> deadlines = new HashMap<>();

  private long longestWait;

  HeatRouting(ShopDesign design) {
    this.design = design;
  }

  /** The shop does not know which stages a heat that it has no record of passes by. */
  boolean isReady(long heat, int stage, long second) {
    Ladle ladle = ladles.get(heat);
    int needed = ladle == null ? design.stageAfter(heat, -1) : ladle.stage;
    return (needed == stage
            || (needed < stage && design.heats().castOf(heat) == TrueHeats.UNKNOWN_CAST))
        && (ladle == null || (!ladle.isOnMachine && second >= ladle.arrives));
  }

  boolean hasReached(long heat, int stage) {
    Ladle ladle = ladles.get(heat);
    return ladle != null && (ladle.stage > stage || (ladle.stage == stage && ladle.isOnMachine));
  }

  void take(long heat, int stage, long second) {
    Ladle ladle = ladles.put(heat, new Ladle(stage, second, true));
    deadlines.remove(heat);
    longestWait = Math.max(longestWait, ladle == null ? 0 : second - ladle.arrives);
  }

  void finish(long heat, int stage, long second) {
    ShopDesign.ShopStage left = design.stages().get(stage);
    ladles.put(heat, new Ladle(design.stageAfter(heat, stage), second + left.transfer(), false));
    if (stage < design.casterStage()) {
      deadlines.put(heat, second + left.transfer() + left.mostWait());
    }
  }

  /** The stage must be done again, from its start. */
  void putBack(long heat, int stage, long second) {
    ladles.put(heat, new Ladle(stage, second, false));
  }

  boolean hasWaitedTooLong(long second) {
    return deadlines.values().stream().anyMatch(deadline -> second > deadline);
  }

  double longestWaitMinutes() {
    return longestWait / 60.0;
  }
}
