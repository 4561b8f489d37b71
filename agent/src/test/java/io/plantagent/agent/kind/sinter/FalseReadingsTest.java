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
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.still(), TRUSTING).settled();
    List<Double> before = sinterFixture.feeds();
    double good = sinterFixture.number(tag);

    sinterFixture.plant.set("Sinter." + tag, 0);
    Decision during = sinterFixture.plant.run(3).decide();

    assertThat(sinterFixture.feeds()).isEqualTo(before);
    assertThat(sinterFixture.alarms())
        .singleElement()
        .asString()
        .contains("not believed for " + input);
    assertThat(during.occasion().state().toString()).contains(input);
    sinterFixture.plant.set("Sinter." + tag, good);
    sinterFixture.plant.run(2);
    assertThat(sinterFixture.alarms()).isEmpty();
  }

  @Test
  void aBinThatStaysAtZeroIsBlendedOut() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.still()).settled();

    sinterFixture.plant.set("Sinter.yandi.Weight", 0);
    sinterFixture.plant.run(25);

    assertThat(sinterFixture.feed("yandi")).isZero();
    assertThat(sinterFixture.alarms()).isEmpty();
  }

  @Test
  void manyZerosAtOnceHoldTheLoopAcrossARestart() {
    SinterFixture sinterFixture =
        new SinterFixture(folder, Scenario.still().withWatchdog(Duration.ofDays(1))).settled();
    List<Double> before = sinterFixture.feeds();
    List<String> ores = List.of("yandi", "indian", "carajas");

    ores.forEach(ore -> sinterFixture.plant.set("Sinter." + ore + ".Weight", 0));
    sinterFixture.plant.run(2);
    int beats = sinterFixture.plant.writes("Heartbeat").size();
    sinterFixture.plant.run(15);
    assertThat(sinterFixture.plant.writes("Heartbeat")).hasSize(beats);
    sinterFixture.restart().plant.run(15);
    assertThat(sinterFixture.alarms())
        .singleElement()
        .asString()
        .contains("dropped to 0", "bin.yandi");
    assertThat(sinterFixture.feeds()).isEqualTo(before);

    ores.forEach(ore -> sinterFixture.plant.set("Sinter." + ore + ".Weight", 700));
    sinterFixture.plant.run(3);
    assertThat(sinterFixture.alarms()).isEmpty();
  }

  @Test
  void aStuckWeightHoldsTheLoopBeforeItsBinIsEmptyDespiteRestarts() {
    SinterFixture sinterFixture =
        new SinterFixture(folder, SinterFixture.unrefilled(Map.of("yandi", 300.0))).settled();
    sinterFixture.plant.inject(new Fault.Frozen("Sinter.yandi.Weight"));

    for (int minute = 1; minute < 240 && sinterFixture.alarms().isEmpty(); minute++) {
      sinterFixture.plant.run(1);
      assertThat(sinterFixture.number("yandi.Rate")).isPositive();
      if (minute == 60) {
        sinterFixture.restart();
      }
    }
    sinterFixture.restart().plant.run(3);

    assertThat(sinterFixture.alarms())
        .singleElement()
        .asString()
        .contains("bin.yandi has stood at");
    assertThat(sinterFixture.plant.flag("Sinter.InControl")).isFalse();
    sinterFixture.plant.clearFaults();
    sinterFixture.plant.run(3);
    assertThat(sinterFixture.alarms()).isEmpty();
  }

  @Test
  void aBinThatIsTakenOutOfServiceIsBlendedOutWithNoHold() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.still()).settled();

    sinterFixture.plant.set("Sinter.yandi.Weight", 0);
    sinterFixture.plant.set("Sinter.yandi.Moisture", 0);
    sinterFixture.plant.set("Sinter.yandi.Available", false);
    sinterFixture.plant.run(40);

    assertThat(sinterFixture.alarms()).isEmpty();
    assertThat(sinterFixture.feed("yandi")).isZero();
  }

  @Test
  void theGaugesOfStoppedFeedersMayReadZero() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.still()).settled();
    List<Double> before = sinterFixture.feeds();
    List<String> stopped =
        SinterFixture.MATERIALS.subList(0, 6).stream()
            .filter(ore -> sinterFixture.feed(ore) == 0)
            .toList();
    assertThat(stopped).isNotEmpty();

    stopped.forEach(ore -> sinterFixture.plant.set("Sinter." + ore + ".Moisture", 0));
    sinterFixture.plant.run(3).decide();

    assertThat(sinterFixture.alarms()).isEmpty();
    assertThat(sinterFixture.feeds()).isEqualTo(before);
  }

  @Test
  void weightsThatHaveNeverFallenAreNotCalledStuck() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.still());
    SinterFixture.MATERIALS.forEach(
        name -> sinterFixture.plant.inject(new Fault.Frozen("Sinter." + name + ".Weight")));

    for (int hour = 0; hour < 8; hour++) {
      sinterFixture.plant.run(60);
      assertThat(sinterFixture.alarms().toString()).doesNotContain("has stood at");
    }
  }

  @Test
  void weightsThatAllStickAtOnceAreFoundAfterARestart() {
    SinterFixture sinterFixture =
        new SinterFixture(folder, SinterFixture.unrefilled(Map.of("yandi", 300.0))).settled();
    SinterFixture.MATERIALS.forEach(
        name -> sinterFixture.plant.inject(new Fault.Frozen("Sinter." + name + ".Weight")));

    sinterFixture.restart().plant.run(240);

    assertThat(sinterFixture.alarms())
        .singleElement()
        .asString()
        .contains("bin.yandi has stood at");
  }

  @Test
  void takingTheFeederOutOfServiceEndsTheHoldForItsStuckWeight() {
    SinterFixture sinterFixture =
        new SinterFixture(folder, SinterFixture.unrefilled(Map.of("yandi", 300.0))).settled();
    sinterFixture.plant.inject(new Fault.Frozen("Sinter.yandi.Weight"));
    for (int minute = 0; minute < 240 && sinterFixture.alarms().isEmpty(); minute++) {
      sinterFixture.plant.run(1);
    }
    assertThat(sinterFixture.alarms())
        .singleElement()
        .asString()
        .contains("bin.yandi has stood at");

    sinterFixture.plant.set("Sinter.yandi.Available", false);
    sinterFixture.plant.run(3);
    assertThat(sinterFixture.alarms().toString()).doesNotContain("has stood at");

    sinterFixture.plant.set("Sinter.yandi.Available", true);
    sinterFixture.plant.run(3);
    assertThat(sinterFixture.alarms().toString()).contains("bin.yandi has stood at");
  }

  @Test
  void aHealthyPlantWithRefillsAndAStopRaisesNoAlarm() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.defaults());

    for (int minute = 0; minute < 12 * 60; minute++) {
      sinterFixture.plant.set("Sinter.Running", minute < 200 || minute > 400);
      sinterFixture.plant.run(1);
      assertThat(sinterFixture.alarms()).as("minute %d", minute).isEmpty();
    }
  }

  @Test
  void aMoveUnderWayIsFinishedAfterARestartEvenWhenLittleIsLeftToSave() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.still());
    while (sinterFixture.plant.writes("Setpoint").isEmpty()) {
      sinterFixture.plant.run(0.1);
    }
    Map<String, Double> goal = sinterFixture.plant.last().result().outputs();

    sinterFixture.editModel("horizon:", "minSaving: 50\nhorizon:").restart().settled();

    assertThat(SinterFixture.MATERIALS)
        .allSatisfy(
            name ->
                assertThat(sinterFixture.feed(name))
                    .isCloseTo(goal.get("feed." + name), within(1.0)));
  }
}
