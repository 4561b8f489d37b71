package io.plantagent.agent.caster;

import java.util.Map;
import java.util.Optional;

/** One machine's progress tags as they read. Times are minutes on the shop's clock. */
record Tags(long heat, double since, double left) {
  static final Tags BLANK = new Tags(0, 0, 0);

  /** Empty if one is bad, which the loop allows only while the machine is down. */
  static Optional<Tags> of(String machine, Map<String, Double> inputs) {
    Double heat = inputs.get(Signals.HEAT + machine);
    Double since = inputs.get(Signals.SINCE + machine);
    Double left = inputs.get(Signals.LEFT + machine);
    return heat == null || since == null || left == null
        ? Optional.empty()
        : Optional.of(new Tags(heat.longValue(), since / 60, left / 60));
  }

  boolean isSameStay(Tags other) {
    return heat != 0 && heat == other.heat && since == other.since;
  }

  Ledger.Reading reading(String machine) {
    return new Ledger.Reading(
        machine, heat, since, left > 0 && left >= since ? (Double) left : null);
  }
}
