package io.plantagent.agent.kind.furnace;

import static io.plantagent.agent.kind.furnace.FurnaceFixture.calm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.RecordFields;
import io.plantagent.agent.kit.Replays;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerInHandTest {
  private static final String POWER = "power";

  private static FurnaceLoopState state(FurnaceFixture furnace) {
    return RecordFields.as(furnace.plant.last().occasion().state(), FurnaceLoopState.class);
  }

  @Property(tries = 4, seed = "3", shrinking = ShrinkingMode.OFF)
  void theFurnaceSettlesAsNearToItsTargetAsTheOperatorsLimitsAllow(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double needed = random.nextDouble(62, 80);
    double low = random.nextDouble(58, 76);
    Range limits = new Range(low, low + random.nextDouble(4, 12));
    FurnaceFixture furnace =
        new FurnaceFixture(Scenario.still(), "every 1m", "every 3m", "window: 12h", "window: 1h")
            .minutes(10);
    furnace.plant.narrow(POWER, limits.low(), limits.high());
    furnace.set("Target", FurnaceFixture.REST + 6.89 * (needed - 70)).minutes(10);
    for (int i = 0; i < 80; i++) {
      assertThat(furnace.minutes(3).number("PowerSetpoint"))
          .isBetween(limits.low() - 0.06, limits.high() + 0.06);
    }
    assertThat(furnace.number("TrueTemperature"))
        .isCloseTo(FurnaceFixture.REST + 6.89 * (limits.clamp(needed) - 70), within(1.0));
    String alarms = furnace.plant.loop().status().alarms().toString();
    if (limits.contains(needed)) {
      assertThat(alarms).isEqualTo("[]");
    } else {
      assertThat(alarms).contains("operator has limited power").doesNotContain("push");
    }
    Replays.assertSame(furnace.plant.last());
  }

  @Test
  void narrowLimitsLeaveTheAllowanceForAHeaterThatFallsShort() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(calm(6.89));
    wired.heater = (power, setpoint) -> setpoint - 3;
    wired.minutes(90).furnace.plant.narrow(POWER, 71, 75);
    wired.minutes(90);
    assertThat(wired.alarmed).isFalse();
    assertThat(wired.furnace.number("TrueTemperature")).isCloseTo(FurnaceFixture.REST, within(1.0));
  }

  @Test
  void thePlantsOwnControllerTeachesNothingFalseAndThePowerComesBackWithoutABump() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(calm(6.89)).minutes(30);
    FurnaceFixture furnace = wired.furnace;
    wired.target(1440).minutes(3);
    assertThat(furnace.plant.number("Wired.Setpoint")).isGreaterThan(85);
    furnace.plant.takeInHand(POWER);
    wired.heater = (power, setpoint) -> 72.9 + 0.1 * (1440 - furnace.number("Temperature"));
    int writes = furnace.plant.writes("Wired.Setpoint").size();
    wired.minutes(60).setpoint(0).minutes(90);
    assertThat(furnace.flag("InControl")).isFalse();
    assertThat(furnace.flag("Permit")).isTrue();
    assertThat(furnace.plant.writes("Wired.Setpoint")).hasSize(writes);

    wired.setpoint(furnace.number("PowerSetpoint")).heater = (power, setpoint) -> setpoint;
    furnace.plant.giveBack(POWER);
    wired.worst = 0;
    wired.minutes(1);
    assertThat(state(furnace).shortfall()).isCloseTo(0, within(0.1));
    assertThat(furnace.plant.number("Wired.Setpoint")).isCloseTo(72.9, within(2.0));
    wired.minutes(45);
    assertThat(furnace.model().gain()).isCloseTo(6.89, within(0.3));
    assertThat(wired.worst).isLessThan(1);
    assertThat(wired.alarmed).isFalse();
    assertThat(furnace.flag("InControl")).isTrue();
  }

  @Test
  void aPushThatTheHeaterGoesOnGivingIsStillAnAlarm() {
    FurnaceFixture furnace =
        new FurnaceFixture(calm(6.89)).minutes(10).set("Target", 1440).minutes(3);
    furnace.plant.takeInHand(POWER);
    assertThat(furnace.minutes(5).flag("Alarm")).isTrue();
    assertThat(furnace.set("PowerSetpoint", 73).minutes(1).flag("Alarm")).isFalse();
  }

  @Test
  void aStuckMeterHoldsNothingInHandAndIsRememberedAfterwards() {
    FaultyFurnaceFixture wired = new FaultyFurnaceFixture(calm(6.89)).minutes(10);
    wired.meter = power -> 70;
    assertThat(wired.target(1440).minutes(10).furnace.flag("Alarm")).isTrue();
    wired.furnace.plant.takeInHand(POWER);
    assertThat(wired.setpoint(72).minutes(1).furnace.flag("Alarm")).isFalse();
    wired.furnace.plant.giveBack(POWER);
    assertThat(wired.minutes(1).reason()).contains("power", "70");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Enable", "Low", "High"})
  void aBadOperatorsTagStopsTheHeartbeat(String name) {
    String keys =
        "enable: %1$sEnable\n        low: %1$sLow\n        high: %1$sHigh\n        maxStep: 10"
            .formatted("nsu=urn:plant-agent:simulator;s=Hand.");
    FurnaceFixture furnace =
        new FurnaceFixture(
                calm(6.89)
                    .withTags(
                        TagSpec.of("Hand.Enable", DataType.BOOLEAN).withValue(true),
                        TagSpec.of("Hand.Low", DataType.DOUBLE).withValue(50),
                        TagSpec.of("Hand.High", DataType.DOUBLE).withValue(90)),
                "maxStep: 10",
                keys)
            .minutes(10);
    assertThat(furnace.flag("InControl")).isTrue();
    furnace.plant.inject(new Fault.NoValue("Hand." + name));
    double count = furnace.minutes(2).number("Heartbeat");
    assertThat(furnace.minutes(6).number("Heartbeat")).isEqualTo(count);
    assertThat(furnace.flag("Alarm")).isTrue();
    furnace.plant.clearFaults();
    assertThat(furnace.minutes(6).number("Heartbeat")).isNotEqualTo(count);
  }

  @Test
  void aPowerThatReadsZeroForAMomentDoesNotEndThatAlarmForGood() {
    FaultyFurnaceFixture wired =
        new FaultyFurnaceFixture(calm(6.89)).minutes(10).target(1440).minutes(3);
    wired.furnace.plant.takeInHand(POWER);
    wired.meter = power -> 0;
    wired.minutes(1).meter = power -> power;
    assertThat(wired.minutes(5).furnace.flag("Alarm")).isTrue();
  }
}
