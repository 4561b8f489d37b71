package io.plantagent.agent.kind.caster;

import java.util.Map;
import java.util.Optional;

/** One machine's progress tags as they read. Times are minutes on the shop's clock. */
record MachineProgressTags(long heat, double since, double left) {
  static final MachineProgressTags BLANK = new MachineProgressTags(0, 0, 0);

  /** Empty if one is bad, which the loop allows only while the machine is down. */
  static Optional<MachineProgressTags> of(String machine, Map<String, Double> inputs) {
    Double heat = inputs.get(CasterSignalNames.HEAT + machine);
    Double since = inputs.get(CasterSignalNames.SINCE + machine);
    Double left = inputs.get(CasterSignalNames.LEFT + machine);
    return heat == null || since == null || left == null
        ? Optional.empty()
        : Optional.of(new MachineProgressTags(heat.longValue(), since / 60, left / 60));
  }

  boolean isSameStay(MachineProgressTags other) {
    return heat != 0 && heat == other.heat && since == other.since;
  }

  HeatLedger.Reading reading(String machine) {
    return new HeatLedger.Reading(
        machine, heat, since, left > 0 && left >= since ? (Double) left : null);
  }
}
