package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.caster.SavedMachineState.Stay;
import io.plantagent.agent.kind.caster.SavedMachineState.Stop;
import io.plantagent.solvers.caster.Machine;

/** Times one machine's stops, and tells the ledger whether a stop cut its heat short. */
final class MachineStopTracker {
  private static final double LONGEST_SHORT_STOP_MINUTES = 15;

  private final String name;
  private final Machine machine;
  private final SavedMachineState saved;
  private final HeatLedger ledger;
  private final ShopClockCheck clock;

  /** In ledger time, like {@code backSince}; NaN if it is not known. */
  private double downSince = Double.NaN;

  private double backSince = Double.NaN;

  MachineStopTracker(
      String name,
      Machine machine,
      SavedMachineState saved,
      HeatLedger ledger,
      ShopClockCheck clock) {
    this.name = name;
    this.machine = machine;
    this.saved = saved;
    this.ledger = ledger;
    this.clock = clock;
  }

  /**
   * A stop did not cut the heat short if it was very short, or if the machine finishes the heat.
   */
  void resumeIfUnharmed(Stay next, ShopModel model) {
    if (saved.stop() == Stop.NONE) {
      return;
    }
    if (!Double.isNaN(downSince) && isLongStop()) {
      saved.set(Stop.LONG);
    }
    downSince = Double.NaN;
    backSince = Double.isNaN(backSince) ? clock.now() : backSince;
    double tolerance = model.leeway().tolerance();
    boolean finished =
        next.left() != null
            && next.left() > backSince + tolerance
            && next.left() >= next.since() + model.minutes(next.heat(), machine) - tolerance;
    if (finished || saved.stop() == Stop.SHORT) {
      ledger.resume(next.heat(), name);
    }
  }

  /**
   * The machine is down.
   *
   * @param hasHeat whether the ledger has a heat on it
   * @param showsItsHeat false if its tags were lost with it, so that the stop may be false too
   */
  void stopped(boolean hasHeat, boolean showsItsHeat) {
    if (hasHeat) {
      saved.set(Stop.SHORT);
      downSince = Double.NaN;
    }
    ledger.stopped(name, clock.now());
    backSince = Double.NaN;
    if (!showsItsHeat) {
      downSince = Double.NaN;
    } else if (Double.isNaN(downSince)) {
      downSince = clock.now();
    } else if (saved.stop() == Stop.SHORT && isLongStop()) {
      saved.set(Stop.LONG);
    }
  }

  private boolean isLongStop() {
    return clock.now() - downSince > Math.min(LONGEST_SHORT_STOP_MINUTES, Math.max(1, clock.lag()));
  }
}
