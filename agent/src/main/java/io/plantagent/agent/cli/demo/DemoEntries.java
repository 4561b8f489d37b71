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

  private final List<TwinScenario.SimulatedEntry> entries;
  private final Simulator simulator;

  /** For a result, the sampling time that was last entered. For any other value, when that was. */
  private final Map<TwinScenario.SimulatedEntry, Instant> entered = new HashMap<>();

  DemoEntries(List<TwinScenario.SimulatedEntry> entries, Simulator simulator) {
    this.entries = entries;
    this.simulator = simulator;
  }

  /** The next call enters every value again. */
  void forget() {
    entered.clear();
  }

  void enterWhatIsDue(RunningAgent agent, double speed) {
    Instant now = Clocks.SYSTEM.now();
    for (TwinScenario.SimulatedEntry entry : entries) {
      Instant sampled =
          entry.sampledAt() != null
                  && simulator.get(entry.sampledAt()) instanceof TagValue.Moment moment
              ? moment.value()
              : now;
      Instant last = entered.get(entry);
      if (last == null
          || (entry.every() == null
              ? !sampled.equals(last)
              : !now.isBefore(last.plus(new TimeScale(speed).toWall(entry.every()))))) {
        entered.put(entry, sampled);
        try {
          agent.enter(
              entry.loop(),
              entry.input(),
              EntryRequest.of(DemoPlant.numberIn(simulator.get(entry.tag())), sampled),
              WHO);
        } catch (BadInputException | JournalException e) {
          LOG.warn(
              "The simulated laboratory could not enter {} of loop {}. {}",
              entry.input(),
              entry.loop(),
              e.getMessage());
        }
      }
    }
  }
}
