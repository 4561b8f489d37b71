package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.caster.SavedMachineState.Stay;
import io.plantagent.agent.kind.caster.SavedMachineState.Stuck;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Stage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a machine whose tags stand still, from a heat that has arrived further on. */
final class StuckProgressCheck {
  /** Stands in for a {@code maxWait} that is longer, or unlimited. */
  private static final double LONGEST_WAIT_MINUTES = 120;

  private final Map<String, MachineProgressCheck> checks;
  private final HeatLedger ledger;
  private final ShopClockCheck clock;
  private final UnobservedStays unobserved;

  StuckProgressCheck(
      Map<String, MachineProgressCheck> checks,
      HeatLedger ledger,
      ShopClockCheck clock,
      UnobservedStays unobserved) {
    this.checks = checks;
    this.ledger = ledger;
    this.clock = clock;
    this.unobserved = unobserved;
  }

  /**
   * A heat has arrived on a machine. The machine planned before that one should have shown it.
   *
   * @param known where it was seen before
   * @param tags those of the machines that can work, and whose tags are live
   */
  void checkRoute(
      MachineProgressCheck arrivedOn,
      @Nullable HeatSighting known,
      List<ScheduleRow> plan,
      ShopModel model,
      Map<String, MachineProgressTags> tags) {
    Optional<Heat> numbered = model.heat(arrivedOn.saved.stay().heat());
    if (numbered.isEmpty()) {
      return;
    }
    int passed = known == null ? -1 : ledger.stageOf(known);
    for (ScheduleRow row : plan) {
      MachineProgressCheck planned = checks.get(row.machineName());
      MachineProgressTags shown = tags.get(row.machineName());
      if (planned != null
          && shown != null
          && row.heat().equals(numbered.get().name())
          && planned.machine.stage() > passed
          && planned.machine.stage() < arrivedOn.machine.stage()
          && numbered.get().minutesOn(planned.machine) > clock.slack()
          && !planned.hasNewNumberSince(row.start())
          && mustHaveShown(planned, row, known, arrivedOn.saved.stay(), model)) {
        planned.saved.setStuck(
            new Stuck(
                shown,
                false,
                Message.of("caster.machineMissedHeat", row.heat(), arrivedOn.name, planned.name)));
      }
    }
  }

  /** A heat may have passed a stage before the agent looked, or the shop may have left it out. */
  private boolean mustHaveShown(
      MachineProgressCheck planned,
      ScheduleRow row,
      @Nullable HeatSighting known,
      Stay arrival,
      ShopModel model) {
    if (unobserved.mayHavePassed(arrival.heat(), planned.machine.stage())) {
      return false;
    }
    if (known == null) {
      Stage stage = model.shop().stages().get(planned.machine.stage());
      double earliestLeft =
          arrival.since() - stage.transfer() - Math.min(LONGEST_WAIT_MINUTES, stage.maxWait());
      return wasStageWatched(planned, Math.min(row.start(), earliestLeft));
    }
    double minutes = model.minutes(arrival.heat(), planned.machine);
    return arrival.since() - known.left() >= minutes - model.leeway().tolerance()
        && wasStageWatched(planned, known.since());
  }

  private boolean wasStageWatched(MachineProgressCheck planned, double since) {
    return checks.values().stream()
        .filter(check -> check.machine.stage() == planned.machine.stage())
        .allMatch(check -> check.isWatchedSince(since + clock.slack()));
  }

  /** A machine must not go on showing a heat that has gone on from it to a later machine. */
  void checkDeparture(MachineProgressCheck check, MachineProgressTags shown, ShopModel model) {
    Stay stay = check.saved.stay();
    HeatSighting at = ledger.sightings().get(stay.heat());
    if (at != null
        && shown.isSameStay(stay.tags())
        && stay.left() == null
        && stay.since() < at.since()
        && check.saved.stop() == SavedMachineState.Stop.NONE
        && check.isWatchedSince(at.since())
        && ledger.stageOf(at) > check.machine.stage()
        && clock.now() - at.since() > Math.max(clock.slack(), model.leeway().tolerance())) {
      check.saved.setStuck(
          new Stuck(
              shown, false, Message.of("caster.machineMissedDeparture", stay.heat(), check.name)));
    }
  }
}
