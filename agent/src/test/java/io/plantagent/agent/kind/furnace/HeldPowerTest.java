package io.plantagent.agent.kind.furnace;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Heat that the plant puts in while the loop is held. */
class HeldPowerTest {

  @ParameterizedTest
  @ValueSource(strings = {"Target", "Temperature"})
  void theLoopKnowsOfItAfterTheHold(String input) {
    FurnaceFixture furnace =
        new FurnaceFixture(FurnaceFixture.calm(FurnaceSettings.PAPER_GAIN)).minutes(30);
    furnace.plant.inject(new Fault.Quality("Furnace." + input, Status.BAD));
    furnace.minutes(7).set("PowerSetpoint", 100).minutes(25).set("PowerSetpoint", 70).minutes(2);
    furnace.plant.clearFaults();

    double lowest = FurnaceFixture.REST;
    for (int minute = 0; minute < 150; minute++) {
      lowest = Math.min(lowest, furnace.minutes(1).number("TrueTemperature"));
    }
    assertThat(lowest).isGreaterThan(FurnaceFixture.REST - 3);
  }
}
