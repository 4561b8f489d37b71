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
    FurnaceFixture furnace = new FurnaceFixture(CALM.withSeed(seed)).minutes(30);
    furnace.plant.inject(new Fault.Frozen("Furnace.Power"));
    for (int minute = 0; minute < 180; minute++) {
      assertThat(furnace.minutes(1).number("TrueTemperature"))
          .isCloseTo(FurnaceFixture.REST, within(5.0));
    }
    assertThat(furnace.plant.last().reason()).contains("measured power", NOT_FOLLOWING);
    assertThat(furnace.flag("Alarm")).isTrue();
    assertThat(furnace.flag("Permit")).as("the heartbeat stopped").isFalse();

    furnace.plant.restart();
    assertThat(furnace.minutes(10).flag("Alarm")).isTrue();
    assertThat(furnace.flag("Permit")).isFalse();

    furnace.plant.clearFaults();
    furnace.set("PowerSetpoint", 70.5).minutes(10);
    assertThat(furnace.flag("InControl")).isTrue();
    assertThat(furnace.flag("Alarm")).isFalse();
    assertThat((Double) furnace.plant.last().occasion().state().get("shortfall"))
        .isCloseTo(0, within(0.1));
    assertThat(furnace.model()).isEqualTo(FurnaceFixture.PAPER);
  }

  @Test
  void wideLimitsDoNotHideAMeterThatHasNeverMoved() {
    FaultyFurnaceFixture faulty =
        new FaultyFurnaceFixture(CALM.withNoise(false), "limits: [40, 100]", "limits: [0, 150]");
    faulty.meter = power -> 70;
    faulty.minutes(10).furnace.set("HeatLoss", 0.8);
    for (int minute = 0; minute < 300 && !faulty.alarmed; minute++) {
      faulty.minutes(1);
    }
    assertThat(faulty.reason()).contains(NOT_FOLLOWING);
    assertThat(faulty.worst).isLessThan(17);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "1000, true"})
  void narrowLimitsTellACoarseMeterFromAStuckOne(double step, boolean isStuck) {
    FaultyFurnaceFixture faulty =
        new FaultyFurnaceFixture(CALM, "limits: [40, 100]", "limits: [68, 72]");
    faulty.meter = power -> 70 + step * Math.rint((power - 70) / step);
    faulty.minutes(120).target(1424).minutes(120);
    assertThat(faulty.alarmed).isEqualTo(isStuck);
  }

  @Test
  void aMeterStuckAtTheFallbacksPowerStaysStuckUntilItMoves() {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM);
    faulty.meter = power -> 70;
    faulty.minutes(20).target(1440).minutes(7);
    assertThat(faulty.reason()).contains(NOT_FOLLOWING);
    faulty.minutes(90);
    assertThat(faulty.furnace.number("Power")).isEqualTo(70);
    assertThat(faulty.reason()).contains(NOT_FOLLOWING);
    assertThat(faulty.worst).isLessThan(21);

    faulty.meter = power -> power;
    assertThat(faulty.setpoint(71).minutes(10).furnace.flag("InControl")).isTrue();
  }

  @Test
  void aMeterThatSticksInTheMiddleOfAPushIsFound() {
    FaultyFurnaceFixture faulty =
        new FaultyFurnaceFixture(CALM).minutes(20).target(1440).minutes(1.5);
    double stuck = faulty.furnace.number("Power");
    faulty.meter = power -> stuck;
    assertThat(stuck).isGreaterThan(79);
    assertThat(faulty.minutes(15).reason()).contains(NOT_FOLLOWING);
    assertThat(faulty.minutes(40).worst).isLessThan(25);
  }

  @Test
  void aMeterThatShowsOnlyNoiseIsFound() {
    SplittableRandom random = new SplittableRandom(1);
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM).minutes(20);
    faulty.meter = power -> 70 + 0.3 * random.nextGaussian();
    assertThat(faulty.minutes(180).reason()).contains(NOT_FOLLOWING);
    assertThat(faulty.worst).isLessThan(12);
  }

  @Test
  void aPowerOfZeroIsLeftOutForAWhileAndThenHoldsTheLoop() {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM).minutes(20);
    faulty.meter = power -> 0;
    faulty.minutes(3).meter = power -> power;
    assertThat(faulty.minutes(40).alarmed).isFalse();

    faulty.meter = power -> 0;
    assertThat(faulty.minutes(30).reason()).contains("stayed at 0", NOT_FOLLOWING);
    faulty.meter = power -> power;
    assertThat(faulty.minutes(40).furnace.flag("InControl")).isTrue();
    assertThat(faulty.worst).isLessThan(1.5);
  }

  @Test
  void aMeterThatWasDeadBeforeAutoMovesNothingFar() {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM, "mode: auto", "mode: shadow");
    faulty.meter = power -> 0;
    faulty.minutes(30).furnace.plant.loop().setMode(Mode.AUTO, "a test");
    assertThat(faulty.minutes(12).reason()).contains(NOT_FOLLOWING);
    faulty.meter = power -> power;
    assertThat(faulty.minutes(60).furnace.flag("InControl")).isTrue();
    assertThat(faulty.worst).isLessThan(3);
  }

  @Test
  void acceptedAdviceThatTheMeterIgnoresHoldsTheLoop() {
    FurnaceFixture furnace = new FurnaceFixture(CALM, "mode: auto", "mode: advisory").minutes(10);
    furnace.plant.inject(new Fault.Frozen("Furnace.Power"));
    furnace.set("Target", 1440).minutes(1.5).set("Accept", furnace.number("AdviceId")).minutes(6);
    assertThat(furnace.plant.last().reason()).contains(NOT_FOLLOWING);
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
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM.withSeed(seed));
    faulty.heater =
        (power, asked) -> power + Math.max(-ramp, Math.min(ramp, share * (asked - power)));
    faulty.meter =
        power ->
            step * Math.rint((gain * power - shortfall + noise * random.nextGaussian()) / step);
    faulty.furnace.plant.set("Wired.Power", faulty.meter.applyAsDouble(70));
    faulty.minutes(40);
    for (int move = 0; move < 3; move++) {
      faulty.target(FurnaceFixture.REST + random.nextDouble(-30, 30)).minutes(50);
    }
    assertThat(faulty.furnace.plant.decisions())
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
    FaultyFurnaceFixture faulty =
        new FaultyFurnaceFixture(CALM, "mode: auto", "mode: " + mode).minutes(10);
    faulty.furnace.plant.set("Furnace.Enable", !mode.equals("auto"));
    faulty.heater = (power, asked) -> 45;
    faulty.minutes(10).setpoint(95).minutes(10).setpoint(60).minutes(10);
    assertThat(faulty.alarmed).isFalse();
    assertThat((Double) faulty.furnace.plant.last().occasion().state().get("shortfall"))
        .isCloseTo(0, within(0.5));
  }

  @Test
  void aStuckTemperatureIsFoundWithoutFrozenAfter() {
    FaultyFurnaceFixture faulty =
        new FaultyFurnaceFixture(CALM, ", frozenAfter: 5m", "").minutes(20);
    faulty.thermocouple = temperature -> 1419;
    assertThat(faulty.minutes(150).reason()).contains("temperature stayed at exactly 1419");
    assertThat(faulty.worst).isLessThan(12);
    faulty.furnace.plant.restart();
    assertThat(faulty.minutes(10).furnace.flag("Permit")).isFalse();

    faulty.thermocouple = temperature -> temperature;
    assertThat(faulty.minutes(10).furnace.flag("InControl")).isTrue();
  }

  @Test
  void aThermometerOfWholeDegreesIsHealthy() {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM.withNoise(false));
    faulty.thermocouple = Math::rint;
    faulty.minutes(20).target(1440.4).minutes(90).furnace.set("HeatLoss", 3);
    assertThat(faulty.minutes(180).alarmed).isFalse();
  }

  @Test
  void aSpikeIsLeftOutAndALastingJumpHoldsUntilItEndsOrAPersonAcceptsIt() {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM).minutes(20);
    faulty.thermocouple = temperature -> temperature - 60;
    faulty.minutes(0.3).thermocouple = temperature -> temperature;
    assertThat(faulty.minutes(10).alarmed).isFalse();

    faulty.thermocouple = temperature -> temperature - 60;
    faulty.minutes(10).furnace.plant.restart();
    assertThat(faulty.minutes(30).reason()).contains("temperature jumped");
    faulty.thermocouple = temperature -> temperature;
    assertThat(faulty.minutes(30).furnace.flag("InControl")).isTrue();
    assertThat(faulty.worst).isLessThan(1.5);

    faulty.thermocouple = temperature -> temperature + 40;
    faulty.minutes(10).furnace.plant.loop().setMode(Mode.ADVISORY, "a test");
    assertThat(faulty.minutes(1).reason()).contains("temperature jumped");
    faulty.furnace.plant.loop().setMode(Mode.AUTO, "a test");
    assertThat(faulty.minutes(10).furnace.flag("InControl")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"shadow, ADVISORY", "advisory, SHADOW", "advisory, AUTO"})
  void aJumpIsAcceptedByLeavingTheModeAndComingBack(String mode, Mode other) {
    FaultyFurnaceFixture faulty =
        new FaultyFurnaceFixture(CALM, "mode: auto", "mode: " + mode).minutes(20);
    Mode own = other == Mode.ADVISORY ? Mode.SHADOW : Mode.ADVISORY;
    faulty.thermocouple = temperature -> temperature - 60;
    faulty.minutes(5).furnace.plant.loop().setMode(other, "a test");
    assertThat(faulty.minutes(5).reason()).contains("temperature jumped");
    assertThat(faulty.furnace.number("Power")).isEqualTo(70);
    faulty.furnace.plant.loop().setMode(own, "a test");
    assertThat(faulty.minutes(5).reason()).doesNotContain("temperature jumped");
  }

  @Test
  void raisingADroppedLoopDoesNotAcceptAJump() {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM).minutes(20);
    faulty.thermocouple = temperature -> temperature - 60;
    faulty.minutes(1.5).setpoint(66).minutes(10);
    assertThat(faulty.furnace.plant.loop().status().mode()).isEqualTo(Mode.ADVISORY);

    faulty.furnace.plant.loop().setMode(Mode.AUTO, "a test");
    assertThat(faulty.minutes(10).reason()).contains("temperature jumped");
    assertThat(faulty.furnace.flag("InControl")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatAFallbackDidDuringAHoldIsKnownAfterIt(boolean isTargetBad) {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM).minutes(20);
    faulty.thermocouple = temperature -> temperature - (isTargetBad ? 0 : 200);
    faulty.target(isTargetBad ? 3550 : FurnaceFixture.REST).minutes(10).setpoint(100).minutes(25);
    faulty.thermocouple = temperature -> temperature;
    faulty.setpoint(52).target(FurnaceFixture.REST).minutes(45).worst = 0;

    assertThat(faulty.minutes(60).worst).isLessThan(8);
    assertThat(faulty.furnace.flag("InControl")).isTrue();
  }

  @Test
  void tagsThatAllReadZeroLeaveNoFalsePowerInTheHistory() {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM).minutes(20);
    faulty.thermocouple = temperature -> 0;
    faulty.meter = power -> 0;
    faulty.heater = (power, setpoint) -> 70;
    faulty.minutes(10).setpoint(0).minutes(30);
    faulty.thermocouple = temperature -> temperature;
    faulty.meter = power -> power;
    faulty.heater = (power, setpoint) -> setpoint;

    assertThat(faulty.setpoint(70).minutes(90).worst).isLessThan(2);
  }

  @Test
  void aReadingThatRunsAwayInSmallStepsIsFound() {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM).minutes(20);
    double[] error = {0};
    faulty.thermocouple = temperature -> temperature - (error[0] = Math.min(100, error[0] + 10));
    assertThat(faulty.minutes(3).reason()).contains("temperature jumped");
  }

  @Test
  void aJumpThatEndsIsOverThoughTheFallbackHasCooledTheFurnace() {
    FaultyFurnaceFixture faulty = new FaultyFurnaceFixture(CALM).target(1500).minutes(90);
    faulty.thermocouple = temperature -> temperature - 50;
    assertThat(faulty.minutes(60).furnace.number("TrueTemperature")).isLessThan(1450);
    faulty.thermocouple = temperature -> temperature;
    assertThat(faulty.minutes(10).furnace.flag("InControl")).isTrue();
  }

  @Test
  void aTargetOfZeroHoldsTheLoopThoughItHasNoValidRange() {
    FurnaceFixture furnace =
        new FurnaceFixture(CALM, "valid: [1300, 1550], ", "")
            .minutes(10)
            .set("Target", 0)
            .minutes(2);
    assertThat(furnace.plant.last().reason()).contains("target", "is 0");
    assertThat(furnace.number("PowerSetpoint")).isCloseTo(70, within(2.0));
  }

  private static double pick(SplittableRandom random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
