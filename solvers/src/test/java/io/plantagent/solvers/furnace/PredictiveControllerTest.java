package io.plantagent.solvers.furnace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Closed loops on random plants, from rest to a target 10 units of power away. */
class PredictiveControllerTest {
  private static final int DECISIONS = 300;

  /** The response as a share of the step, at each decision. */
  private static double[] run(
      FurnaceModel plant, FurnaceModel model, double period, double maxStep) {
    PredictiveController controller =
        new PredictiveController(model, period, PredictiveController.usualResponseTime(model));
    double rise = 10 * plant.gain();
    double[] powers = new double[DECISIONS + 1];
    double[] shares = new double[DECISIONS];
    double[] step = new double[DECISIONS + 1];
    Arrays.setAll(step, i -> Records.step(plant, i * period) / rise);
    for (int now = 0; now < DECISIONS; now++) {
      History.Builder history = History.from(0, History.Start.REST);
      for (int past = 0; past < now; past++) {
        shares[now] += (powers[past + 1] - powers[past]) * step[now - past];
        history.add(past * period, powers[past + 1], rise * shares[past]);
      }
      history.add(now * period, Double.NaN, rise * shares[now]);
      powers[now + 1] =
          controller.power(
              TemperatureForecast.of(model, history.build()),
              rise,
              new PredictiveController.Heater(powers[now], -20, 40, maxStep));
      assertThat(powers[now + 1])
          .isBetween(-20.0, 40.0)
          .isCloseTo(powers[now], within(maxStep + 1e-9));
    }
    return shares;
  }

  @Property(tries = 60, seed = "1")
  void reachesTheTargetWithTheGainOff(@ForAll long seed, @ForAll Records.Form form) {
    FurnaceModel plant = new Records(seed, form, false, 0).plant;
    SplittableRandom random = new SplittableRandom(seed);
    double pace = Math.max(plant.l2(), Math.sqrt(plant.l1()));
    double period = (pace + plant.deadTime()) * random.nextDouble(0.05, 0.15);
    double[] shares =
        run(
            plant,
            plant.withGain(plant.gain() / random.nextDouble(0.8, 1.2)),
            period,
            random.nextBoolean() ? 100 : random.nextDouble(1, 5));
    assertThat(Arrays.stream(shares).max().orElseThrow()).isLessThan(1.05);
    assertThat(shares[DECISIONS - 1]).isCloseTo(1, within(0.002));
  }

  @Property(tries = 40, seed = "2")
  void staysStableOnARoughModelAndAnyPeriod(@ForAll long seed, @ForAll Records.Form form) {
    FurnaceModel plant = new Records(seed, form, false, 0).plant;
    SplittableRandom random = new SplittableRandom(seed);
    double slower = plant.rings() ? random.nextDouble(0.97, 1.03) : random.nextDouble(0.8, 1.25);
    FurnaceModel model =
        new FurnaceModel(
            plant.gain() * random.nextDouble(0.8, 1.25),
            plant.l1() * slower * slower,
            plant.l2() * slower,
            plant.deadTime() * random.nextDouble(0.85, 1.15));
    double[] shares =
        run(plant, model, plant.settlingTime() * Math.exp(random.nextDouble(-3.5, 0)), 100);
    assertThat(Arrays.stream(shares, DECISIONS - 20, DECISIONS))
        .allSatisfy(share -> assertThat(share).isCloseTo(1, within(0.01)));
  }

  @Test
  void takesThePushBackInTimeUnderASmallStep() {
    FurnaceModel plant = new FurnaceModel(6.89, 196_236, 2329.2, 630);
    double[] shares = run(plant, plant, 60, 0.5);
    assertThat(Arrays.stream(shares).max().orElseThrow()).isBetween(0.999, 1.01);
  }

  @Test
  void oneWildReadingDoesNotMoveTheForecast() {
    History.Builder history = History.from(70, History.Start.REST);
    IntStream.range(0, 100).forEach(i -> history.add(6 * i, 70, i == 99 ? 1550 : 1420));
    assertThat(TemperatureForecast.of(new FurnaceModel(7, 0, 2000, 600), history.build()))
        .isEqualTo(TemperatureForecast.atRest(70, 1420));
  }
}
