package io.plantagent.agent.cli.demo;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.loop.input.EntryRequest;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.runtime.RunningAgent;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.Simulator;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Enters a demo's manual inputs, as the laboratory's staff would. */
final class DemoEntries {
  private static final Logger LOG = LoggerFactory.getLogger(DemoEntries.class);
  private static final String WHO = "the simulated laboratory";

  /**
   * @param shown the sampling time that the plant shows for a result. For any other value, when it
   *     was read
   * @param sampledAt the time that its entry has
   */
  private record Entered(double value, Instant shown, Instant sampledAt) {}

  private final List<TwinScenario.SimulatedEntry> entries;
  private final Simulator simulator;

  private final Map<TwinScenario.SimulatedEntry, Entered> entered = new HashMap<>();

  DemoEntries(List<TwinScenario.SimulatedEntry> entries, Simulator simulator) {
    this.entries = entries;
    this.simulator = simulator;
  }

  /**
   * After a change of speed. A result is not entered again, since the loop would learn from it
   * twice. At a higher speed it would seem too old, so its time is corrected.
   */
  void followSpeed(RunningAgent agent, boolean isFaster) {
    for (TwinScenario.SimulatedEntry entry : entries) {
      Entered last = entered.get(entry);
      if (entry.every() != null) {
        entered.remove(entry);
      } else if (last != null && last.value == valueOf(entry)) {
        Instant shown = shownTime(entry);
        boolean corrects = isFaster && shown.isAfter(last.sampledAt);
        entered.put(entry, new Entered(last.value, shown, corrects ? shown : last.sampledAt));
        if (corrects) {
          enter(agent, entry, new EntryRequest(last.value, shown, last.sampledAt));
        }
      }
    }
  }

  void enterWhatIsDue(RunningAgent agent, double speed) {
    for (TwinScenario.SimulatedEntry entry : entries) {
      Instant shown = shownTime(entry);
      Entered last = entered.get(entry);
      if (last == null
          || (entry.every() == null
              ? !shown.equals(last.shown)
              : !shown.isBefore(last.shown.plus(new TimeScale(speed).toWall(entry.every()))))) {
        // At a lower speed, a new result can seem older than the last, and would not be in force.
        Instant sampledAt =
            last == null || shown.isAfter(last.sampledAt) ? shown : last.sampledAt.plusMillis(1);
        double value = valueOf(entry);
        entered.put(entry, new Entered(value, shown, sampledAt));
        enter(agent, entry, EntryRequest.of(value, sampledAt));
      }
    }
  }

  private double valueOf(TwinScenario.SimulatedEntry entry) {
    return DemoPlant.numberIn(simulator.get(entry.tag()));
  }

  private Instant shownTime(TwinScenario.SimulatedEntry entry) {
    return entry.sampledAt() != null
            && simulator.get(entry.sampledAt()) instanceof TagValue.Moment moment
        ? moment.value()
        : Clocks.SYSTEM.now();
  }

  private static void enter(
      RunningAgent agent, TwinScenario.SimulatedEntry entry, EntryRequest request) {
    try {
      agent.enter(entry.loop(), entry.input(), request, WHO);
    } catch (BadInputException | JournalException e) {
      LOG.warn(
          "The simulated laboratory could not enter {} of loop {}. {}",
          entry.input(),
          entry.loop(),
          e.getMessage());
    }
  }
}
