package io.plantagent.agent.kind.furnace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.record.Decision;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.Scenario;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Readings that are Good and false, and healthy heaters that look a little like them. */
class FalseReadingTest {
  private static final Scenario CALM = FurnaceFixture.calm(FurnaceSettings.PAPER_GAIN);
  private static final String NOT_FOLLOWING = "did not follow its setpoint";

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aMeterThatFreezesAtASteadyTargetHoldsTheLoopBeforeTheTemperatureStrays(long seed) {
    FurnaceFixture furnaceFixture = new FurnaceFixture(CALM.withSeed(seed)).minutes(30);
    furnaceFixture.plant.inject(new Fault.Frozen("Furnace.Power"));
    for (int minute = 0; minute < 180; minute++) {
      assertThat(furnaceFixture.minutes(1).number("TrueTemperature"))
          .isCloseTo(FurnaceFixture.REST, within(5.0));
    }
    assertThat(furnaceFixture.plant.last().reason()).contains("measured power", NOT_FOLLOWING);
    assertThat(furnaceFixture.flag("Alarm")).isTrue();
    assertThat(furnaceFixture.flag("Permit")).as("the heartbeat stopped").isFalse();

    furnaceFixture.plant.restart();
    assertThat(furnaceFixture.minutes(10).flag("Alarm")).isTrue();
    assertThat(furnaceFixture.flag("Permit")).isFalse();

    furnaceFixture.plant.clearFaults();
    furnaceFixture.set("PowerSetpoint", 70.5).minutes(10);
    assertThat(furnaceFixture.flag("InControl")).isTrue();
    assertThat(furnaceFixture.flag("Alarm")).isFalse();
    assertThat((Double) furnaceFixture.plant.last().occasion().state().get("shortfall"))
        .isCloseTo(0, within(0.1));
    assertThat(furnaceFixture.model()).isEqualTo(FurnaceFixture.PAPER);
  }

  @Test
  void wideLimitsDoNotHideAMeterThatHasNeverMoved() {
    FaultyFurnaceFixture wired =
        new FaultyFurnaceFixture(CALM.withNoise(false), "limits: [40, 100]", "limits: [0, 150]");
    wired.meter = power -> 70;
    wired.minutes(10).furnaceFixture.set("HeatLoss", 0.8);
    for (int minute = 0; minute < 300 && !wired.alarmed; minute++) {
      wired.minutes(1);
    }
    assertThat(wired.reason()).contains(NOT_FOLLOWING);
    assertThat(wired.worst).isLessThan(17);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "1000, true"})
  void narrowLimitsTellACoarseMeterFromAStuckOne(double step, boolean isStuck) {
    FaultyFurnaceFixture wired =
        new FaultyFurnaceFixture(CALM, "limits: [40, 100]", "limits: [68, 72]");
    wired.meter = power -> 70 + step * Math.rint((power - 70) / step);
    wired.minutes(120).target(1424).minutes(120);
    assertThat(wired.alarmed).isEqualTo(isStuck);
  }

  @Test
  void aMeterStuckAtTheFallbacksPowerStaysStuckUntilItMoves() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM);
    wired.meter = power -> 70;
    wired.minutes(20).target(1440).minutes(7);
    assertThat(wired.reason()).contains(NOT_FOLLOWING);
    wired.minutes(90);
    assertThat(wired.furnaceFixture.number("Power")).isEqualTo(70);
    assertThat(wired.reason()).contains(NOT_FOLLOWING);
    assertThat(wired.worst).isLessThan(21);

    wired.meter = power -> power;
    assertThat(wired.setpoint(71).minutes(10).furnaceFixture.flag("InControl")).isTrue();
  }

  @Test
  void aMeterThatSticksInTheMiddleOfAPushIsFound() {
    FaultyFurnaceFixture wired =
        new FaultyFurnaceFixture(CALM).minutes(20).target(1440).minutes(1.5);
    double stuck = wired.furnaceFixture.number("Power");
    wired.meter = power -> stuck;
    assertThat(stuck).isGreaterThan(79);
    assertThat(wired.minutes(15).reason()).contains(NOT_FOLLOWING);
    assertThat(wired.minutes(40).worst).isLessThan(25);
  }

  @Test
  void aMeterThatShowsOnlyNoiseIsFound() {
    SplittableRandom random = new SplittableRandom(1);
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM).minutes(20);
    wired.meter = power -> 70 + 0.3 * random.nextGaussian();
    assertThat(wired.minutes(180).reason()).contains(NOT_FOLLOWING);
    assertThat(wired.worst).isLessThan(12);
  }

  @Test
  void aPowerOfZeroIsLeftOutForAWhileAndThenHoldsTheLoop() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM).minutes(20);
    wired.meter = power -> 0;
    wired.minutes(3).meter = power -> power;
    assertThat(wired.minutes(40).alarmed).isFalse();

    wired.meter = power -> 0;
    assertThat(wired.minutes(30).reason()).contains("stayed at 0", NOT_FOLLOWING);
    wired.meter = power -> power;
    assertThat(wired.minutes(40).furnaceFixture.flag("InControl")).isTrue();
    assertThat(wired.worst).isLessThan(1.5);
  }

  @Test
  void aMeterThatWasDeadBeforeAutoMovesNothingFar() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM, "mode: auto", "mode: shadow");
    wired.meter = power -> 0;
    wired.minutes(30).furnaceFixture.plant.loop().setMode(Mode.AUTO, "a test");
    assertThat(wired.minutes(12).reason()).contains(NOT_FOLLOWING);
    wired.meter = power -> power;
    assertThat(wired.minutes(60).furnaceFixture.flag("InControl")).isTrue();
    assertThat(wired.worst).isLessThan(3);
  }

  @Test
  void acceptedAdviceThatTheMeterIgnoresHoldsTheLoop() {
    FurnaceFixture furnaceFixture =
        new FurnaceFixture(CALM, "mode: auto", "mode: advisory").minutes(10);
    furnaceFixture.plant.inject(new Fault.Frozen("Furnace.Power"));
    furnaceFixture
        .set("Target", 1440)
        .minutes(1.5)
        .set("Accept", furnaceFixture.number("AdviceId"))
        .minutes(6);
    assertThat(furnaceFixture.plant.last().reason()).contains(NOT_FOLLOWING);
  }

  @Property(tries = 12, seed = "1")
  void aHeaterThatLagsRampsFallsShortOrIsMeteredRoughlyIsHealthy(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double share = -Math.expm1(-FaultyFurnaceFixture.TICK_SECONDS / pick(random, 0, 0, 30, 120));
    double ramp = pick(random, 1e3, 1e3, 10, 3) * FaultyFurnaceFixture.TICK_SECONDS / 60;
    double gain = pick(random, 1, 1, 0.9, 1.08);
    double shortfall = pick(random, 0, 0, 3);
    double noise = pick(random, 0, 0, 0.2, 1.5);
    double step = pick(random, 0.001, 0.5, 1, 2, 5);
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM.withSeed(seed));
    wired.heater =
        (power, asked) -> power + Math.max(-ramp, Math.min(ramp, share * (asked - power)));
    wired.meter =
        power ->
            step * Math.rint((gain * power - shortfall + noise * random.nextGaussian()) / step);
    wired.furnaceFixture.plant.set("Wired.Power", wired.meter.applyAsDouble(70));
    wired.minutes(40);
    for (int move = 0; move < 3; move++) {
      wired.target(FurnaceFixture.REST + random.nextDouble(-30, 30)).minutes(50);
    }
    assertThat(wired.furnaceFixture.plant.decisions())
        .map(Decision::reason)
        .filteredOn(reason -> reason.startsWith("Held"))
        .as(
            "share %s, ramp %s, gain %s, shortfall %s, noise %s, step %s",
            share, ramp, gain, shortfall, noise, step)
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"shadow", "advisory", "auto"})
  void aHeaterOnThePlantsOwnSetpointIsHealthy(String mode) {
    FaultyFurnaceFixture wired =
        new FaultyFurnaceFixture(CALM, "mode: auto", "mode: " + mode).minutes(10);
    wired.furnaceFixture.plant.set("Furnace.Enable", !mode.equals("auto"));
    wired.heater = (power, asked) -> 45;
    wired.minutes(10).setpoint(95).minutes(10).setpoint(60).minutes(10);
    assertThat(wired.alarmed).isFalse();
    assertThat((Double) wired.furnaceFixture.plant.last().occasion().state().get("shortfall"))
        .isCloseTo(0, within(0.5));
  }

  @Test
  void aStuckTemperatureIsFoundWithoutFrozenAfter() {
    FaultyFurnaceFixture wired =
        new FaultyFurnaceFixture(CALM, ", frozenAfter: 5m", "").minutes(20);
    wired.thermocouple = temperature -> 1419;
    assertThat(wired.minutes(150).reason()).contains("temperature stayed at exactly 1419");
    assertThat(wired.worst).isLessThan(12);
    wired.furnaceFixture.plant.restart();
    assertThat(wired.minutes(10).furnaceFixture.flag("Permit")).isFalse();

    wired.thermocouple = temperature -> temperature;
    assertThat(wired.minutes(10).furnaceFixture.flag("InControl")).isTrue();
  }

  @Test
  void aThermometerOfWholeDegreesIsHealthy() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM.withNoise(false));
    wired.thermocouple = Math::rint;
    wired.minutes(20).target(1440.4).minutes(90).furnaceFixture.set("HeatLoss", 3);
    assertThat(wired.minutes(180).alarmed).isFalse();
  }

  @Test
  void aSpikeIsLeftOutAndALastingJumpHoldsUntilItEndsOrAPersonAcceptsIt() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM).minutes(20);
    wired.thermocouple = temperature -> temperature - 60;
    wired.minutes(0.3).thermocouple = temperature -> temperature;
    assertThat(wired.minutes(10).alarmed).isFalse();

    wired.thermocouple = temperature -> temperature - 60;
    wired.minutes(10).furnaceFixture.plant.restart();
    assertThat(wired.minutes(30).reason()).contains("temperature jumped");
    wired.thermocouple = temperature -> temperature;
    assertThat(wired.minutes(30).furnaceFixture.flag("InControl")).isTrue();
    assertThat(wired.worst).isLessThan(1.5);

    wired.thermocouple = temperature -> temperature + 40;
    wired.minutes(10).furnaceFixture.plant.loop().setMode(Mode.ADVISORY, "a test");
    assertThat(wired.minutes(1).reason()).contains("temperature jumped");
    wired.furnaceFixture.plant.loop().setMode(Mode.AUTO, "a test");
    assertThat(wired.minutes(10).furnaceFixture.flag("InControl")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"shadow, ADVISORY", "advisory, SHADOW", "advisory, AUTO"})
  void aJumpIsAcceptedByLeavingTheModeAndComingBack(String mode, Mode other) {
    FaultyFurnaceFixture wired =
        new FaultyFurnaceFixture(CALM, "mode: auto", "mode: " + mode).minutes(20);
    Mode own = other == Mode.ADVISORY ? Mode.SHADOW : Mode.ADVISORY;
    wired.thermocouple = temperature -> temperature - 60;
    wired.minutes(5).furnaceFixture.plant.loop().setMode(other, "a test");
    assertThat(wired.minutes(5).reason()).contains("temperature jumped");
    assertThat(wired.furnaceFixture.number("Power")).isEqualTo(70);
    wired.furnaceFixture.plant.loop().setMode(own, "a test");
    assertThat(wired.minutes(5).reason()).doesNotContain("temperature jumped");
  }

  @Test
  void raisingADroppedLoopDoesNotAcceptAJump() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM).minutes(20);
    wired.thermocouple = temperature -> temperature - 60;
    wired.minutes(1.5).setpoint(66).minutes(10);
    assertThat(wired.furnaceFixture.plant.loop().status().mode()).isEqualTo(Mode.ADVISORY);

    wired.furnaceFixture.plant.loop().setMode(Mode.AUTO, "a test");
    assertThat(wired.minutes(10).reason()).contains("temperature jumped");
    assertThat(wired.furnaceFixture.flag("InControl")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatAFallbackDidDuringAHoldIsKnownAfterIt(boolean isTargetBad) {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM).minutes(20);
    wired.thermocouple = temperature -> temperature - (isTargetBad ? 0 : 200);
    wired.target(isTargetBad ? 3550 : FurnaceFixture.REST).minutes(10).setpoint(100).minutes(25);
    wired.thermocouple = temperature -> temperature;
    wired.setpoint(52).target(FurnaceFixture.REST).minutes(45).worst = 0;

    assertThat(wired.minutes(60).worst).isLessThan(8);
    assertThat(wired.furnaceFixture.flag("InControl")).isTrue();
  }

  @Test
  void tagsThatAllReadZeroLeaveNoFalsePowerInTheHistory() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM).minutes(20);
    wired.thermocouple = temperature -> 0;
    wired.meter = power -> 0;
    wired.heater = (power, setpoint) -> 70;
    wired.minutes(10).setpoint(0).minutes(30);
    wired.thermocouple = temperature -> temperature;
    wired.meter = power -> power;
    wired.heater = (power, setpoint) -> setpoint;

    assertThat(wired.setpoint(70).minutes(90).worst).isLessThan(2);
  }

  @Test
  void aReadingThatRunsAwayInSmallStepsIsFound() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM).minutes(20);
    double[] error = {0};
    wired.thermocouple = temperature -> temperature - (error[0] = Math.min(100, error[0] + 10));
    assertThat(wired.minutes(3).reason()).contains("temperature jumped");
  }

  @Test
  void aJumpThatEndsIsOverThoughTheFallbackHasCooledTheFurnace() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(CALM).target(1500).minutes(90);
    wired.thermocouple = temperature -> temperature - 50;
    assertThat(wired.minutes(60).furnaceFixture.number("TrueTemperature")).isLessThan(1450);
    wired.thermocouple = temperature -> temperature;
    assertThat(wired.minutes(10).furnaceFixture.flag("InControl")).isTrue();
  }

  @Test
  void aTargetOfZeroHoldsTheLoopThoughItHasNoValidRange() {
    FurnaceFixture furnaceFixture =
        new FurnaceFixture(CALM, "valid: [1300, 1550], ", "")
            .minutes(10)
            .set("Target", 0)
            .minutes(2);
    assertThat(furnaceFixture.plant.last().reason()).contains("target", "is 0");
    assertThat(furnaceFixture.number("PowerSetpoint")).isCloseTo(70, within(2.0));
  }

  private static double pick(SplittableRandom random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
