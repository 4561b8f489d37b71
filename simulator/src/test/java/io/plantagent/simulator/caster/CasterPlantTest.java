package io.plantagent.simulator.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.scenario.CasterSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.works.VirtualWorks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CasterPlantTest {
  private VirtualWorks shop = new VirtualWorks(Scenario.still());

  /** At the default time scale a wall second is a plant minute. */
  private void pass(int minutes) {
    shop.pass(Duration.ZERO);
    shop.pass(Duration.ofSeconds(minutes));
  }

  private void order(String machine, int heat, int minute) {
    shop.works.set("Caster." + machine + ".NextStart", new TagValue.Numeric(60.0 * minute));
    shop.works.set("Caster." + machine + ".NextHeat", new TagValue.Numeric(heat));
  }

  private double number(String tag) {
    return shop.works.number("Caster." + tag);
  }

  private double minute(String tag) {
    return number(tag) / 60;
  }

  /**
   * Heat 101 is poured from minute 97 to 141, and 102 is ready for a caster well before that ends.
   */
  private void pourTheFirstOfTwo() {
    order("EAF1", 101, 1);
    order("LF1", 101, 0);
    order("CC1", 101, 0);
    order("EAF2", 102, 20);
    order("LF2", 102, 0);
    pass(100);
  }

  @Test
  void aMachineWaitsForItsTimeAndForItsHeat() {
    pourTheFirstOfTwo();

    assertThat(
            List.of(
                minute("EAF1.Since"),
                minute("EAF1.Left"),
                minute("LF1.Since"),
                minute("CC1.Since"),
                minute("CC1.Left")))
        .containsExactly(1.0, 53.0, 58.0, 97.0, 0.0);
    assertThat(minute("EAF2.Since")).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({"CC1, 0, 141, 0", "CC1, 146, 146, 0", "CC1, 147, 171, 1", "CC2, 141, 141, 1"})
  void aCastBreaksAfterALongGapOrOnAnotherCaster(
      String caster, int ordered, int starts, int breaks) {
    pourTheFirstOfTwo();

    order(caster, 102, ordered);
    pass(200);

    assertThat(minute(caster + ".Since")).isEqualTo(starts);
    assertThat(number("Breaks")).isEqualTo(breaks);
    assertThat(number("HeatsPoured")).isEqualTo(2);
    assertThat(number("LongestWait")).isEqualTo(starts - 116);
  }

  @Test
  void aStoppedMachinesHeatDoesTheStageAgain() {
    order("EAF1", 101, 1);
    order("LF1", 101, 0);
    pass(30);

    shop.works.set("Caster.EAF1.Available", new TagValue.Flag(false));
    order("EAF2", 101, 40);
    pass(100);

    assertThat(number("EAF1.Left")).isZero();
    assertThat(minute("LF1.Since")).isEqualTo(40 + 52 + 5);
  }

  @Test
  void aPlannedStopWaitsForTheHeatAndTakesNoOther() {
    CasterSettings.PlannedStop stop =
        new CasterSettings.PlannedStop("EAF.1", Duration.ofMinutes(30), Duration.ofMinutes(90));
    shop =
        new VirtualWorks(
            Scenario.still().withCaster(new CasterSettings(0, Duration.ZERO, List.of(stop))));
    order("EAF1", 101, 1);
    pass(40);
    order("EAF1", 102, 0);
    pass(40);
    assertThat(minute("EAF1.Left")).isEqualTo(53);
    assertThat(shop.works.get("Caster.EAF1.Available")).isEqualTo(new TagValue.Flag(false));
    assertThat(minute("EAF1.Back")).isEqualTo(90);
    pass(20);
    assertThat(minute("EAF1.Since")).isEqualTo(90);
  }

  @Test
  void aDelayIsUsedOnce() {
    order("EAF1", 101, 1);
    shop.works.set("Caster.EAF1.Delay", new TagValue.Numeric(7));
    pass(2);
    pass(100);

    assertThat(minute("EAF1.Left")).isEqualTo(60);
    assertThat(number("EAF1.Delay")).isZero();
  }

  @Test
  void delaysAndBreakdownsFollowTheSeedHoweverOftenItIsScanned() {
    List<Double> ends = new ArrayList<>();
    for (int scans : new int[] {1, 600}) {
      shop =
          new VirtualWorks(
              Scenario.still().withCaster(new CasterSettings(1, Duration.ofMinutes(30))));
      order("EAF1", 101, 1);
      order("LF1", 101, 0);
      IntStream.range(0, scans).forEach(scan -> pass(600 / scans));
      ends.add(minute("LF1.Left"));
    }

    assertThat(ends.get(0)).isEqualTo(ends.get(1)).isGreaterThanOrEqualTo(92 + 4);
  }
}
