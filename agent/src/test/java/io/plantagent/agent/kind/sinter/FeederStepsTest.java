package io.plantagent.agent.kind.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Long moves between random blends, through the real guard. */
class FeederStepsTest {
  private static final List<String> ORES = SinterFixture.MATERIALS.subList(0, 6);

  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("steps");
  }

  @AfterProperty
  void deleteFolder() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyStepKeepsTheTotalAndTheChemistryAndTheMoveEnds(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int most = random.nextInt(9, 14);
    boolean zeroIsOff = random.nextBoolean();
    int maxStep = zeroIsOff ? random.nextInt(4, 20) : random.nextInt(10, 30);
    Files.writeString(
        folder.resolve("sinter-model.yaml"),
        Examples.text("sinter-model.yaml") + "frontPoints: 2\nmaxMaterials: " + most);
    SinterFixture sinter =
        new SinterFixture(
            folder,
            Scenario.still(),
            "every 10m",
            "every 30d",
            "timeScale: 60",
            "timeScale: 1",
            "minInterval: 1m",
            "minInterval: 1h",
            ", drift: 1%",
            "",
            "[10, 300], zeroIsOff: true, maxStep: 25",
            (zeroIsOff ? "[10, 300], zeroIsOff: true" : "[0, 300]") + ", maxStep: " + maxStep);
    sinter.plant.run(5);
    for (int round = 0; round < 2; round++) {
      ORES.forEach(
          ore -> sinter.plant.set("Sinter." + ore + ".Price", random.nextDouble(650, 950)));
      sinter.plant.run(0.2);
      Decision decision = sinter.plant.decide();
      for (int steps = 0; decision.outcome() == Outcome.WRITTEN && steps < 100; steps++) {
        assertThat(sinter.total()).isCloseTo(600, within(1e-3));
        assertThat(sinter.feeds()).allMatch(rate -> rate == 0 || rate >= 10);
        assertThat(sinter.feeds().stream().filter(rate -> rate > 0)).hasSizeLessThanOrEqualTo(most);
        assertThat(decision.reason())
            .doesNotContainPattern("outside.*(TFe|SiO2|MgO|Al2O3|P|S) (target|m..imum)");
        decision = sinter.plant.decide();
      }
      assertThat(decision.outcome()).as(decision.reason()).isEqualTo(Outcome.UNCHANGED);
      if (most == SinterFixture.MATERIALS.size()) {
        assertThat(decision.reason()).doesNotContain("maxStep is too short");
      }
    }
  }
}
