package io.plantagent.agent.caster;

import io.plantagent.agent.base.Clocks;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * A machine's three tags change one at a time. This holds back a reading that looks half changed,
 * until it is whole or has stood long enough to be meant.
 */
final class Settling {
  private static final Duration MEANT_AFTER = Duration.ofSeconds(1);

  private final Clocks clocks;
  private final Map<String, Ledger.Reading> settled = new HashMap<>();
  private final Map<String, Long> doubtedSince = new HashMap<>();

  Settling(Clocks clocks) {
    this.clocks = clocks;
  }

  boolean admits(Ledger.Reading reading) {
    Ledger.Reading last = settled.get(reading.machine());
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

  private static boolean isHalfChanged(Ledger.Reading last, Ledger.Reading next) {
    boolean sameHeat = last.heat() == next.heat();
    boolean comesBack = last.left() != null && last.left() > last.since() && next.left() == null;
    return sameHeat != (last.since() == next.since()) || (sameHeat && comesBack);
  }
}
