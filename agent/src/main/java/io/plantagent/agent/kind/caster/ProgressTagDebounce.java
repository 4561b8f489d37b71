package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Clocks;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * A machine's three tags change one at a time. This holds back a reading that looks half changed,
 * until it is whole or has stood long enough to be meant.
 */
final class ProgressTagDebounce {
  private static final Duration MEANT_AFTER = Duration.ofSeconds(1);

  private final Clocks clocks;
  private final Map<String, HeatLedger.Reading> settled = new HashMap<>();
  private final Map<String, Long> doubtedSince = new HashMap<>();

  ProgressTagDebounce(Clocks clocks) {
    this.clocks = clocks;
  }

  boolean admits(HeatLedger.Reading reading) {
    HeatLedger.Reading last = settled.get(reading.machine());
    if (last != null
        && isHalfChanged(last, reading)
        && !clocks.passed(
            doubtedSince.computeIfAbsent(reading.machine(), any -> clocks.nanos()), MEANT_AFTER)) {
      return false;
    }
    doubtedSince.remove(reading.machine());
    settled.put(reading.machine(), reading);
    return true;
  }

  private static boolean isHalfChanged(HeatLedger.Reading last, HeatLedger.Reading next) {
    boolean sameHeat = last.heat() == next.heat();
    boolean comesBack = last.left() != null && last.left() > last.since() && next.left() == null;
    return sameHeat != (last.since() == next.since()) || (sameHeat && comesBack);
  }
}
