package io.plantagent.solvers.furnace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.plantagent.solvers.search.SearchOptions;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random plants must come back from their records. */
class RecoveryTest {
  static Identification.Fitted identify(History history) {
    return (Identification.Fitted) Identifier.auto(70).identify(history, SearchOptions.seeded(1));
  }

  static void assertSame(FurnaceModel found, FurnaceModel plant, double share) {
    double pace = Math.max(plant.l2(), Math.sqrt(plant.l1()));
    assertThat(found.gain()).isCloseTo(plant.gain(), withinPercentage(100 * share));
    assertThat(found.l2()).isCloseTo(plant.l2(), withinPercentage(100 * share));
    assertThat(found.l1()).isCloseTo(plant.l1(), within(share * pace * pace));
    assertThat(found.deadTime()).isCloseTo(plant.deadTime(), within(share * pace));
  }

  @Property(tries = 80, seed = "1")
  void fromRest(@ForAll long seed, @ForAll Records.Form form, @ForAll boolean uneven) {
    Records record = new Records(seed, form, uneven, 0);
    Identification.Fitted found = identify(record.history());
    assertThat(found.flaw()).isEmpty();
    assertThat(found.spikes()).isEmpty();
    assertSame(found.fit().model(), record.plant, 1e-4);
    assertThat(found.fit().baseline()).isCloseTo(Records.BASELINE, within(1e-3));
  }

  @Property(tries = 60, seed = "2")
  void fromAWindowThatStartsMidTransient(
      @ForAll long seed, @ForAll Records.Form form, @ForAll boolean uneven) {
    Records record = new Records(seed, form, uneven, 0);
    assertSame(
        identify(record.from(record.times.length / 4, History.Start.FREE)).fit().model(),
        record.plant,
        1e-4);
  }

  @Property(tries = 60, seed = "3")
  void withNoiseTheFitIsNoWorseThanThePlant(@ForAll long seed, @ForAll Records.Form form) {
    Records record = new Records(seed, form, false, 0.3);
    Fit fit = identify(record.history()).fit();
    assertThat(fit.rmse()).isLessThanOrEqualTo(fit.rmseOf(record.plant));
  }

  @Property(tries = 200, seed = "4")
  void theStepResponseIsTheTextbooks(@ForAll long seed, @ForAll Records.Form form) {
    FurnaceModel plant = new Records(seed, form, false, 0).plant;
    for (double share = 0; share < 1; share += 0.07) {
      double seconds = share * plant.settlingTime();
      assertThat(plant.stepResponse(seconds)).isCloseTo(Records.step(plant, seconds), within(1e-9));
    }
  }

  /** Power that switches at random, many times within one dead time. */
  @ParameterizedTest
  @CsvSource({
    "3000, 0, 8, 310.4, 12",
    "3000, 400, 6, 150.2, 25",
    "40000, 20, 15, 700.5, 30",
    "40000, 900, 12, 3.3, 40",
    "20000, 40000, 900, 250, 1"
  })
  void fromABusyRecord(int rows, double l1, double l2, double deadTime, int hold) {
    FurnaceModel plant = new FurnaceModel(2, l1, l2, deadTime);
    SplittableRandom random = new SplittableRandom(rows + hold);
    double[] step = new double[(int) Math.min(rows, 4 * plant.settlingTime())];
    Arrays.setAll(step, i -> Records.step(plant, i) - plant.gain());
    double[] transients = new double[rows];
    History.Builder history = History.from(0, History.Start.REST);
    double power = 0;
    for (int i = 0; i < rows; i++) {
      double rise = random.nextInt(hold) == 0 ? random.nextInt(2) - power : 0;
      for (int k = 0; rise != 0 && k < step.length && i + k < rows; k++) {
        transients[i + k] += rise * step[k];
      }
      power += rise;
      history.add(i, power, plant.gain() * power + transients[i]);
    }
    assertSame(identify(history.build()).fit().model(), plant, 1e-4);
  }

  @Test
  void intervalsHoldThePlantAboutNineteenTimesInTwenty() {
    int[] held = new int[5];
    for (int seed = 0; seed < 200; seed++) {
      Records record = new Records(seed, Records.Form.RINGING, false, 0.3);
      Confidence confidence = identify(record.history()).confidence();
      held[0] += confidence.gain().contains(record.plant.gain()) ? 1 : 0;
      held[1] += confidence.l1().contains(record.plant.l1()) ? 1 : 0;
      held[2] += confidence.l2().contains(record.plant.l2()) ? 1 : 0;
      held[3] += confidence.deadTime().contains(record.plant.deadTime()) ? 1 : 0;
      held[4] += confidence.baseline().contains(Records.BASELINE) ? 1 : 0;
    }
    assertThat(Arrays.stream(held)).allSatisfy(count -> assertThat(count).isBetween(180, 198));
  }
}
