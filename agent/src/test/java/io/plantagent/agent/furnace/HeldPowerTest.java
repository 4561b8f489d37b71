package io.plantagent.agent.furnace;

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
    Rig rig = new Rig(Rig.calm(FurnaceSettings.PAPER_GAIN)).minutes(30);
    rig.plant.inject(new Fault.Quality("Furnace." + input, Status.BAD));
    rig.minutes(7).set("PowerSetpoint", 100).minutes(25).set("PowerSetpoint", 70).minutes(2);
    rig.plant.clearFaults();

    double lowest = Rig.REST;
    for (int minute = 0; minute < 150; minute++) {
      lowest = Math.min(lowest, rig.minutes(1).number("TrueTemperature"));
    }
    assertThat(lowest).isGreaterThan(Rig.REST - 3);
  }
}
