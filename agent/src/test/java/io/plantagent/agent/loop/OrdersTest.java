package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reports that the plant acts on must arrive. */
class OrdersTest {
  private static final String FILE =
      edit(Examples.text("caster-plant.yaml"), "timeScale: 60", "timeScale: 1", "150000", "3000");
  private static final String NEXT = "Caster.EAF1.NextHeat";

  private final VirtualPlant plant = new VirtualPlant(FILE, Scenario.still());

  static Stream<Fault> faults() {
    return Stream.of(
        new Fault.RefusedWrite(NEXT, Status.BAD_NOT_WRITABLE),
        new Fault.RevertedWrite(NEXT, Duration.ZERO),
        new Fault.Missing(NEXT));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void ordersThatDoNotArriveAreAnAlarmUntilTheyDo(Fault fault) {
    plant.inject(fault);
    plant.run(7);

    assertThat(plant.decision(1).outcome()).isEqualTo(Outcome.FAILED);
    assertThat(plant.decision(1).reason()).contains("next.EAF.1");
    assertThat(plant.flag("Caster.Alarm")).isTrue();
    assertThat(plant.flag("Caster.InControl")).isFalse();

    plant.restart();
    for (int i = 0; i < 16; i++) {
      assertThat(plant.run(0.5).flag("Caster.Alarm")).isTrue();
    }

    plant.clearFaults();
    assertThat(plant.run(6).number(NEXT)).isPositive();
    assertThat(plant.flag("Caster.Alarm")).isFalse();
    assertThat(plant.flag("Caster.InControl")).isTrue();
  }

  @Test
  void aReportThatOnlyInformsIsNoAlarm() {
    plant.inject(new Fault.RefusedWrite("Caster.Makespan", Status.BAD_NOT_WRITABLE));

    assertThat(plant.run(7).decision(1).outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(plant.flag("Caster.Alarm")).isFalse();
  }
}
