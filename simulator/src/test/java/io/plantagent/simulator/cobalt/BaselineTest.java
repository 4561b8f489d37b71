package io.plantagent.simulator.cobalt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulationTime;
import io.plantagent.simulator.plant.TagTable;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A recorded month on the fixed setpoints, against figures that were computed independently. */
class BaselineTest {

  @Test
  void theMonthGivesTheReferenceFigures() {
    Scenario month =
        ScenarioFile.read(
            YamlFile.parse(
                "cobalt: {feed: trial-cobalt-feed.csv}",
                Path.of(System.getProperty("project.root"), "config", "examples", "month.yaml"),
                Map.of(),
                new Mistakes()));
    TagTable tags = new TagTable(() -> Instant.EPOCH);
    SimulatedProcess process =
        CobaltDesign.bundled(month.plants().cobalt())
            .build(
                PlantTags.bundled(tags, "Cobalt"),
                month.noise(),
                month.watchdog(),
                new SplittableRandom(1));
    double zinc = 0;
    double solution = 0;
    List<Double> outlets = new ArrayList<>();
    for (long second = 86_400; second < 31 * 86_400; second += 60) {
      process.scan(new SimulationTime(Duration.ofSeconds(second), Instant.EPOCH, 1));
      for (int n = 1; n <= 4; n++) {
        zinc += tags.get("Cobalt.R" + n + ".Zinc").number();
      }
      solution += tags.get("Cobalt.Flow").number();
      outlets.add(tags.get("Cobalt.TrueOutletCobalt").number());
    }
    double mean = outlets.stream().mapToDouble(c -> c).average().orElseThrow();
    double deviation =
        Math.sqrt(
            outlets.stream().mapToDouble(c -> (c - mean) * (c - mean)).average().orElseThrow());
    double offSpecification =
        outlets.stream().filter(c -> c > 0.48).count() / (double) outlets.size();
    System.out.printf(
        "%.5f kg/m³, deviation %.5f mg/L, off specification %.3f%%%n",
        zinc / solution, deviation, 100 * offSpecification);
    assertThat(zinc / solution).isCloseTo(0.7325, within(0.0005));
    assertThat(deviation).isCloseTo(0.095, within(0.0005));
    // The reference gives its setpoints to 0.1 mV, and half of that moves this share by 0.002.
    assertThat(offSpecification).isCloseTo(0.02, within(0.002));
  }
}
