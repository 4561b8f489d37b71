package io.plantagent.simulator.works;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.scenario.Scenario;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  private final VirtualWorks plant = new VirtualWorks(Scenario.still());

  @Test
  void withoutAHeartbeatThePermitStands() {
    plant.set("R1.OrpSetpoint", -600);
    plant.set("Heartbeat", 0);
    plant.pass(Duration.ofMinutes(10));
    assertThat(plant.flag("Permit")).isTrue();
    assertThat(plant.number("R1.OrpSetpoint")).isEqualTo(-600);
  }

  @Test
  void fiveStillSecondsOfWallTimeTakeEverythingBack() {
    plant.set("InControl", true);
    IntStream.rangeClosed(1, 4).forEach(n -> plant.set("R" + n + ".OrpSetpoint", -600));
    for (int count : new int[] {32_766, 32_767, -32_768, 0}) {
      plant.set("Heartbeat", count);
      plant.pass(Duration.ofMillis(4999));
      assertThat(plant.flag("Permit")).isTrue();
    }
    plant.set("Heartbeat", 0);
    plant.pass(Duration.ofMillis(1));
    assertThat(plant.flag("Permit")).isFalse();
    assertThat(plant.flag("InControl")).isFalse();
    assertThat(
            IntStream.rangeClosed(1, 4)
                .mapToObj(n -> (float) plant.number("R" + n + ".OrpSetpoint")))
        .containsExactly(-608.0f, -624.7f, -627.5f, -608.2f);
  }

  @Test
  void afterATripTheOperatorKeepsTheSetpointsAndAHeartbeatBringsThePermitBack() {
    trip();
    plant.set("R1.OrpSetpoint", -600);
    plant.pass(Duration.ofSeconds(30));
    assertThat(plant.flag("Permit")).isFalse();
    plant.set("Heartbeat", 2);
    assertThat(plant.flag("Permit")).isTrue();
    assertThat(plant.number("R1.OrpSetpoint")).isEqualTo(-600);
  }

  @Test
  void aTripLastsLongEnoughToBeSeen() {
    trip();
    plant.set("Heartbeat", 2);
    plant.pass(Duration.ofMillis(999));
    assertThat(plant.flag("Permit")).isFalse();
    plant.pass(Duration.ofMillis(1));
    assertThat(plant.flag("Permit")).isTrue();
  }

  @Test
  void thePermitNeedsTheSwitchAndTheWatchdog() {
    plant.set("R1.OrpSetpoint", -600);
    plant.set("Enable", false);
    assertThat(plant.flag("Permit")).isFalse();
    assertThat(plant.number("R1.OrpSetpoint")).isEqualTo(-600);
    trip();
    plant.set("Enable", true);
    assertThat(plant.flag("Permit")).isFalse();
  }

  private void trip() {
    plant.set("Heartbeat", 1);
    plant.pass(Duration.ofSeconds(5));
  }
}
