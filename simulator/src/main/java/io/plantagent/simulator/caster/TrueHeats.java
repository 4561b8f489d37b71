package io.plantagent.simulator.caster;

import java.util.Map;

/** What each heat really needs. Stages and machines count from 0. */
public interface TrueHeats {
  /** The cast of a heat that the shop has no record of. */
  int UNKNOWN_CAST = -1;

  /** Its seconds on a machine; negative if that machine cannot take it. */
  long seconds(long heat, int stage, int machine);

  int castOf(long heat);

  /** The plant second at which each heat that has a due date should have left its caster. */
  default Map<Long, Double> dueSeconds() {
    return Map.of();
  }

  /** For a name in an order; 0 if there is no such heat. */
  default long numberOf(String name) {
    return 0;
  }

  /** How many the shop has to pour; 0 if there is no end to them. */
  default int count() {
    return 0;
  }
}
