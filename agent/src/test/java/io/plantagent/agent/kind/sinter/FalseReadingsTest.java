package io.plantagent.agent.kind.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.record.Decision;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Readings that are Good and false, and what a restart must not forget. */
class FalseReadingsTest {
  /** Without its valid ranges, the example would believe any 0. */
  private static final String[] TRUSTING = {", valid: [100, 3000]", "", ", valid: [50, 62]", ""};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "yandi.Weight, bin.yandi",
    "yandi.Moisture, moisture.yandi",
    "carajas.Price, price.carajas",
    "TfeTarget, tfeTarget"
  })
  void oneZeroMovesNoFeederAndRaisesTheAlarm(String tag, String input) {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still(), TRUSTING).settled();
    List<Double> before = sinter.feeds();
    double good = sinter.number(tag);

    sinter.plant.set("Sinter." + tag, 0);
    Decision during = sinter.plant.run(3).decide();

    assertThat(sinter.feeds()).isEqualTo(before);
    assertThat(sinter.alarms()).singleElement().asString().contains("not believed for " + input);
    assertThat(during.occasion().state().toString()).contains(input);
    sinter.plant.set("Sinter." + tag, good);
    sinter.plant.run(2);
    assertThat(sinter.alarms()).isEmpty();
  }

  @Test
  void aBinThatStaysAtZeroIsBlendedOut() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still()).settled();

    sinter.plant.set("Sinter.yandi.Weight", 0);
    sinter.plant.run(25);

    assertThat(sinter.feed("yandi")).isZero();
    assertThat(sinter.alarms()).isEmpty();
  }

  @Test
  void manyZerosAtOnceHoldTheLoopAcrossARestart() {
    SinterFixture sinter =
        new SinterFixture(folder, Scenario.still().withWatchdog(Duration.ofDays(1))).settled();
    List<Double> before = sinter.feeds();
    List<String> ores = List.of("yandi", "indian", "carajas");

    ores.forEach(ore -> sinter.plant.set("Sinter." + ore + ".Weight", 0));
    sinter.plant.run(2);
    int beats = sinter.plant.writes("Heartbeat").size();
    sinter.plant.run(15);
    assertThat(sinter.plant.writes("Heartbeat")).hasSize(beats);
    sinter.restart().plant.run(15);
    assertThat(sinter.alarms()).singleElement().asString().contains("dropped to 0", "bin.yandi");
    assertThat(sinter.feeds()).isEqualTo(before);

    ores.forEach(ore -> sinter.plant.set("Sinter." + ore + ".Weight", 700));
    sinter.plant.run(3);
    assertThat(sinter.alarms()).isEmpty();
  }

  @Test
  void aStuckWeightHoldsTheLoopBeforeItsBinIsEmptyDespiteRestarts() {
    SinterFixture sinter =
        new SinterFixture(folder, SinterFixture.unrefilled(Map.of("yandi", 300.0))).settled();
    sinter.plant.inject(new Fault.Frozen("Sinter.yandi.Weight"));

    for (int minute = 1; minute < 240 && sinter.alarms().isEmpty(); minute++) {
      sinter.plant.run(1);
      assertThat(sinter.number("yandi.Rate")).isPositive();
      if (minute == 60) {
        sinter.restart();
      }
    }
    sinter.restart().plant.run(3);

    assertThat(sinter.alarms()).singleElement().asString().contains("bin.yandi has stood at");
    assertThat(sinter.plant.flag("Sinter.InControl")).isFalse();
    sinter.plant.clearFaults();
    sinter.plant.run(3);
    assertThat(sinter.alarms()).isEmpty();
  }

  @Test
  void aBinThatIsTakenOutOfServiceIsBlendedOutWithNoHold() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still()).settled();

    sinter.plant.set("Sinter.yandi.Weight", 0);
    sinter.plant.set("Sinter.yandi.Moisture", 0);
    sinter.plant.set("Sinter.yandi.Available", false);
    sinter.plant.run(40);

    assertThat(sinter.alarms()).isEmpty();
    assertThat(sinter.feed("yandi")).isZero();
  }

  @Test
  void theGaugesOfStoppedFeedersMayReadZero() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still()).settled();
    List<Double> before = sinter.feeds();
    List<String> stopped =
        SinterFixture.MATERIALS.subList(0, 6).stream()
            .filter(ore -> sinter.feed(ore) == 0)
            .toList();
    assertThat(stopped).isNotEmpty();

    stopped.forEach(ore -> sinter.plant.set("Sinter." + ore + ".Moisture", 0));
    sinter.plant.run(3).decide();

    assertThat(sinter.alarms()).isEmpty();
    assertThat(sinter.feeds()).isEqualTo(before);
  }

  @Test
  void weightsThatHaveNeverFallenAreNotCalledStuck() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still());
    SinterFixture.MATERIALS.forEach(
        name -> sinter.plant.inject(new Fault.Frozen("Sinter." + name + ".Weight")));

    for (int hour = 0; hour < 8; hour++) {
      sinter.plant.run(60);
      assertThat(sinter.alarms().toString()).doesNotContain("has stood at");
    }
  }

  @Test
  void weightsThatAllStickAtOnceAreFoundAfterARestart() {
    SinterFixture sinter =
        new SinterFixture(folder, SinterFixture.unrefilled(Map.of("yandi", 300.0))).settled();
    SinterFixture.MATERIALS.forEach(
        name -> sinter.plant.inject(new Fault.Frozen("Sinter." + name + ".Weight")));

    sinter.restart().plant.run(240);

    assertThat(sinter.alarms()).singleElement().asString().contains("bin.yandi has stood at");
  }

  @Test
  void takingTheFeederOutOfServiceEndsTheHoldForItsStuckWeight() {
    SinterFixture sinter =
        new SinterFixture(folder, SinterFixture.unrefilled(Map.of("yandi", 300.0))).settled();
    sinter.plant.inject(new Fault.Frozen("Sinter.yandi.Weight"));
    for (int minute = 0; minute < 240 && sinter.alarms().isEmpty(); minute++) {
      sinter.plant.run(1);
    }
    assertThat(sinter.alarms()).singleElement().asString().contains("bin.yandi has stood at");

    sinter.plant.set("Sinter.yandi.Available", false);
    sinter.plant.run(3);
    assertThat(sinter.alarms().toString()).doesNotContain("has stood at");

    sinter.plant.set("Sinter.yandi.Available", true);
    sinter.plant.run(3);
    assertThat(sinter.alarms().toString()).contains("bin.yandi has stood at");
  }

  @Test
  void aHealthyPlantWithRefillsAndAStopRaisesNoAlarm() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.defaults());

    for (int minute = 0; minute < 12 * 60; minute++) {
      sinter.plant.set("Sinter.Running", minute < 200 || minute > 400);
      sinter.plant.run(1);
      assertThat(sinter.alarms()).as("minute %d", minute).isEmpty();
    }
  }

  @Test
  void aMoveUnderWayIsFinishedAfterARestartEvenWhenLittleIsLeftToSave() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still());
    while (sinter.plant.writes("Setpoint").isEmpty()) {
      sinter.plant.run(0.1);
    }
    Map<String, Double> goal = sinter.plant.last().result().outputs();

    sinter.editModel("horizon:", "minSaving: 50\nhorizon:").restart().settled();

    assertThat(SinterFixture.MATERIALS)
        .allSatisfy(
            name -> assertThat(sinter.feed(name)).isCloseTo(goal.get("feed." + name), within(1.0)));
  }
}
