package io.plantagent.simulator.works;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.connectors.TagValue;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FalseReadingsTest {
  private static VirtualWorks suffering(String fault) {
    String yaml = "timeScale: 1\ncobalt: {feed: still}\nfaults: [" + fault + "]";
    return new VirtualWorks(
        ScenarioFile.read(YamlFile.parse(yaml, Path.of("s.yaml"), Map.of(), new Mistakes())));
  }

  @Test
  void zeroedTagsStayGoodAndThePlantRunsOn() {
    Works works = suffering("{fault: zeroed, tag: Cobalt.*}").works;
    assertThat(works.read("Cobalt.Flow").value()).isEqualTo(new TagValue.Numeric(0));
    assertThat(works.read("Cobalt.Flow").status()).isEqualTo(Status.GOOD);
    assertThat(works.read("Cobalt.Permit").value()).isEqualTo(new TagValue.Flag(false));
    assertThat(works.number("Cobalt.Flow")).isEqualTo(250);
  }

  @Test
  void aFaultFlickersUntilItsTimeIsOver() {
    VirtualWorks plant =
        suffering("{fault: quality, tag: Cobalt.Flow, status: Bad, flickers: 2s, at: 2s, for: 9s}");
    StringBuilder seen = new StringBuilder();
    for (int second = 0; second < 16; second++) {
      seen.append(plant.works.read("Cobalt.Flow").status().isBad() ? 'x' : '.');
      plant.pass(Duration.ofSeconds(1));
    }
    assertThat(seen).hasToString("..xx..xx..x.....");
  }

  @Test
  void aRoundingServerKeepsTheNearestMultiple() {
    VirtualWorks plant = suffering("{fault: roundedWrite, tag: Cobalt.R1.OrpSetpoint, to: 0.5}");
    assertThat(plant.write("R1.OrpSetpoint", -600.3f).status()).isEqualTo(Status.GOOD);
    assertThat(plant.number("R1.OrpSetpoint")).isEqualTo(-600.5);
  }
}
