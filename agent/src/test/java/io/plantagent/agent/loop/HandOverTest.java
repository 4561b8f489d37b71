package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.HEARTBEAT;
import static io.plantagent.agent.kit.CobaltExample.IN_CONTROL;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a loop must not forget when an edit of the plant file starts it afresh. */
class HandOverTest {
  private static String edited(String plantFile) {
    return edit(plantFile, "adviceLife: 1h", "adviceLife: 2h");
  }

  @ParameterizedTest
  @CsvSource({"frozenAfter, is frozen", "maxAge, is too old"})
  void aStaleInputStaysStale(String key, String fault) {
    String file = edit(AUTO, "drift: 3}", "drift: 3, " + key + ": 20s}");
    VirtualPlant plant = started(file);
    plant.inject(new Fault.Frozen(FLOW));
    assertThat(plant.run(25).last().reason()).contains("flow " + fault);
    int beats = plant.writes(HEARTBEAT).size();

    plant.reloadWith(edited(file), () -> {});

    assertThat(plant.run(5).last().reason()).contains("flow " + fault);
    assertThat(plant.writes(HEARTBEAT)).hasSize(beats);
  }

  @Test
  void anOperatorWhoActsBetweenTheOldLoopAndTheNewStillWins() {
    VirtualPlant plant = started(AUTO).run(2);

    plant.reloadWith(edited(AUTO), () -> plant.set(setpoint(2), -640));

    assertThat(plant.run(5).mode()).isEqualTo(Mode.ADVISORY);
    assertThat(plant.number(setpoint(2))).isEqualTo(-640);
  }

  @Test
  void theHeartbeatGoesOnThroughABurstOfEdits() {
    VirtualPlant plant = started(AUTO).run(2);
    int beats = plant.writes(HEARTBEAT).size();

    for (int i = 0; i < 20; i++) {
      plant.reloadWith(i % 2 == 0 ? edited(AUTO) : AUTO, () -> {});
      plant.run(0.5);
    }

    assertThat(plant.writes(HEARTBEAT)).hasSize(beats + 10);
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
    assertThat(plant.flag(IN_CONTROL)).isTrue();
  }
}
