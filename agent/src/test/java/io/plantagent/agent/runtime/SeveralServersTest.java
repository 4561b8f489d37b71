package io.plantagent.agent.runtime;

import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.LivePlant;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.Simulator;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cobalt loop on one server and a formula loop on another, in one plant file. */
class SeveralServersTest {
  @TempDir Path folder;

  @Test
  void aFormulaLoopReachesItsOptimumWhileTheOtherServerIsDown() {
    Scenario dryer =
        ScenarioFile.read(
            YamlFile.read(Examples.FOLDER.resolve("formula-scenario.yaml"), new Mistakes()));
    String formula = Examples.text("formula-plant.yaml");
    try (Simulator second = Simulator.start(dryer, 0);
        LivePlant plant =
            new LivePlant(
                folder,
                Examples.edit(
                        AUTO,
                        "servers:\n",
                        "servers:\n  second: {endpoint: '"
                            + second.endpoint()
                            + "', security: none}\n",
                        "kind: cobalt",
                        "kind: cobalt\n    server: simulator")
                    + Examples.edit(
                        formula.substring(formula.indexOf("  dryer:")),
                        "every 2m",
                        "every 200ms\n    server: second"),
                Scenario.still())) {
      plant.simulator.inject(new Fault.Down());
      plant.start().awaitOutcome(0, Outcome.UNCHANGED);

      // The demand binds, and air is worth its cost up to 175: 3 × 25.83 + 0.1 × 175 = 95.
      assertThat(second.number("Dryer.Steam")).isCloseTo(77.5 / 3, within(0.05));
      assertThat(second.number("Dryer.Air")).isEqualTo(175);
      assertThat(second.writes("Dryer.Air")).hasSizeGreaterThanOrEqualTo(3);

      second.set("Dryer.Demand", 110);
      soon().until(() -> Math.abs(second.number("Dryer.Steam") - 92.5 / 3) < 0.05);

      plant.simulator.clearFaults();
      plant.awaitDecision(
          0, d -> d.occasion().loop().equals("purification") && d.outcome() == Outcome.WRITTEN);
      assertThat(second.writes()).allMatch(write -> write.tag().startsWith("Dryer."));
    }
  }
}
