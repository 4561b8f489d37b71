package io.plantagent.agent.sinter;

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
    Strand strand = new Strand(folder, Scenario.still(), TRUSTING).settled();
    List<Double> before = strand.feeds();
    double good = strand.number(tag);

    strand.plant.set("Sinter." + tag, 0);
    Decision during = strand.plant.run(3).decide();

    assertThat(strand.feeds()).isEqualTo(before);
    assertThat(strand.alarms()).singleElement().asString().contains("not believed for " + input);
    assertThat(during.occasion().state().toString()).contains(input);
    strand.plant.set("Sinter." + tag, good);
    strand.plant.run(2);
    assertThat(strand.alarms()).isEmpty();
  }

  @Test
  void aBinThatStaysAtZeroIsBlendedOut() {
    Strand strand = new Strand(folder, Scenario.still()).settled();

    strand.plant.set("Sinter.yandi.Weight", 0);
    strand.plant.run(25);

    assertThat(strand.feed("yandi")).isZero();
    assertThat(strand.alarms()).isEmpty();
  }

  @Test
  void manyZerosAtOnceHoldTheLoopAcrossARestart() {
    Strand strand = new Strand(folder, Scenario.still().withWatchdog(Duration.ofDays(1))).settled();
    List<Double> before = strand.feeds();
    List<String> ores = List.of("yandi", "indian", "carajas");

    ores.forEach(ore -> strand.plant.set("Sinter." + ore + ".Weight", 0));
    strand.plant.run(2);
    int beats = strand.plant.writes("Heartbeat").size();
    strand.plant.run(15);
    assertThat(strand.plant.writes("Heartbeat")).hasSize(beats);
    strand.restart().plant.run(15);
    assertThat(strand.alarms()).singleElement().asString().contains("dropped to 0", "bin.yandi");
    assertThat(strand.feeds()).isEqualTo(before);

    ores.forEach(ore -> strand.plant.set("Sinter." + ore + ".Weight", 700));
    strand.plant.run(3);
    assertThat(strand.alarms()).isEmpty();
  }

  @Test
  void aStuckWeightHoldsTheLoopBeforeItsBinIsEmptyDespiteRestarts() {
    Strand strand = new Strand(folder, Strand.unrefilled(Map.of("yandi", 300.0))).settled();
    strand.plant.inject(new Fault.Frozen("Sinter.yandi.Weight"));

    for (int minute = 1; minute < 240 && strand.alarms().isEmpty(); minute++) {
      strand.plant.run(1);
      assertThat(strand.number("yandi.Rate")).isPositive();
      if (minute == 60) {
        strand.restart();
      }
    }
    strand.restart().plant.run(3);

    assertThat(strand.alarms()).singleElement().asString().contains("bin.yandi has stood at");
    assertThat(strand.plant.flag("Sinter.InControl")).isFalse();
    strand.plant.clearFaults();
    strand.plant.run(3);
    assertThat(strand.alarms()).isEmpty();
  }

  @Test
  void aBinThatIsTakenOutOfServiceIsBlendedOutWithNoHold() {
    Strand strand = new Strand(folder, Scenario.still()).settled();

    strand.plant.set("Sinter.yandi.Weight", 0);
    strand.plant.set("Sinter.yandi.Moisture", 0);
    strand.plant.set("Sinter.yandi.Available", false);
    strand.plant.run(40);

    assertThat(strand.alarms()).isEmpty();
    assertThat(strand.feed("yandi")).isZero();
  }

  @Test
  void theGaugesOfStoppedFeedersMayReadZero() {
    Strand strand = new Strand(folder, Scenario.still()).settled();
    List<Double> before = strand.feeds();
    List<String> stopped =
        Strand.MATERIALS.subList(0, 6).stream().filter(ore -> strand.feed(ore) == 0).toList();
    assertThat(stopped).isNotEmpty();

    stopped.forEach(ore -> strand.plant.set("Sinter." + ore + ".Moisture", 0));
    strand.plant.run(3).decide();

    assertThat(strand.alarms()).isEmpty();
    assertThat(strand.feeds()).isEqualTo(before);
  }

  @Test
  void weightsThatHaveNeverFallenAreNotCalledStuck() {
    Strand strand = new Strand(folder, Scenario.still());
    Strand.MATERIALS.forEach(
        name -> strand.plant.inject(new Fault.Frozen("Sinter." + name + ".Weight")));

    for (int hour = 0; hour < 8; hour++) {
      strand.plant.run(60);
      assertThat(strand.alarms().toString()).doesNotContain("has stood at");
    }
  }

  @Test
  void weightsThatAllStickAtOnceAreFoundAfterARestart() {
    Strand strand = new Strand(folder, Strand.unrefilled(Map.of("yandi", 300.0))).settled();
    Strand.MATERIALS.forEach(
        name -> strand.plant.inject(new Fault.Frozen("Sinter." + name + ".Weight")));

    strand.restart().plant.run(240);

    assertThat(strand.alarms()).singleElement().asString().contains("bin.yandi has stood at");
  }

  @Test
  void takingTheFeederOutOfServiceEndsTheHoldForItsStuckWeight() {
    Strand strand = new Strand(folder, Strand.unrefilled(Map.of("yandi", 300.0))).settled();
    strand.plant.inject(new Fault.Frozen("Sinter.yandi.Weight"));
    for (int minute = 0; minute < 240 && strand.alarms().isEmpty(); minute++) {
      strand.plant.run(1);
    }
    assertThat(strand.alarms()).singleElement().asString().contains("bin.yandi has stood at");

    strand.plant.set("Sinter.yandi.Available", false);
    strand.plant.run(3);
    assertThat(strand.alarms().toString()).doesNotContain("has stood at");

    strand.plant.set("Sinter.yandi.Available", true);
    strand.plant.run(3);
    assertThat(strand.alarms().toString()).contains("bin.yandi has stood at");
  }

  @Test
  void aHealthyPlantWithRefillsAndAStopRaisesNoAlarm() {
    Strand strand = new Strand(folder, Scenario.defaults());

    for (int minute = 0; minute < 12 * 60; minute++) {
      strand.plant.set("Sinter.Running", minute < 200 || minute > 400);
      strand.plant.run(1);
      assertThat(strand.alarms()).as("minute %d", minute).isEmpty();
    }
  }

  @Test
  void aMoveUnderWayIsFinishedAfterARestartEvenWhenLittleIsLeftToSave() {
    Strand strand = new Strand(folder, Scenario.still());
    while (strand.plant.writes("Setpoint").isEmpty()) {
      strand.plant.run(0.1);
    }
    Map<String, Double> goal = strand.plant.last().result().outputs();

    strand.editModel("horizon:", "minSaving: 50\nhorizon:").restart().settled();

    assertThat(Strand.MATERIALS)
        .allSatisfy(
            name -> assertThat(strand.feed(name)).isCloseTo(goal.get("feed." + name), within(1.0)));
  }
}
