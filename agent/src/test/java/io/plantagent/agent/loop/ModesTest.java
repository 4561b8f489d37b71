package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ADVISORY;
import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.HEARTBEAT;
import static io.plantagent.agent.kit.CobaltExample.IN_CONTROL;
import static io.plantagent.agent.kit.CobaltExample.PERMIT;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.SHADOW;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Trigger;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Safety rule 1. */
class ModesTest {
  @Test
  void shadowWritesNothingAtAll() {
    VirtualPlant plant = started(SHADOW);
    plant.set(FLOW, 900);
    plant.run(3);
    plant.set(FLOW, 260);
    plant.run(3).loop().stop(Message.text("the agent stopped"));

    assertThat(plant.decisions())
        .extracting(Decision::outcome)
        .containsExactly(Outcome.LOGGED, Outcome.HELD, Outcome.LOGGED);
    assertThat(plant.last().reason()).startsWith("Would move orp.1 -608 → ");
    assertThat(plant.writes("")).isEmpty();
  }

  @Test
  void advisoryWritesAdviceReportsAndStatusButNoSetpoint() {
    VirtualPlant plant = started(ADVISORY);

    assertThat(plant.last().outcome()).isEqualTo(Outcome.ADVISED);
    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.number("Cobalt.R3.OrpAdvice")).isEqualTo(-622.5);
    assertThat(plant.number("Cobalt.R1.ZincEstimate"))
        .isCloseTo(plant.last().result().outputs().get("zinc.1"), within(1e-4));
    assertThat(plant.flag(IN_CONTROL)).isFalse();
    assertThat(plant.writes(HEARTBEAT)).isNotEmpty();
  }

  @Test
  void autoWaitsForThePermitAndThenDecidesAtOnce() {
    VirtualPlant plant = new VirtualPlant(AUTO, Scenario.still());
    plant.set(ENABLE, false);
    plant.run(5);

    assertThat(plant.decisions())
        .singleElement()
        .satisfies(held -> assertThat(held.reason()).contains("the permit is false"));
    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.flag(ALARM)).isFalse();

    plant.set(ENABLE, true);
    assertThat(plant.run(0.2).last().outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(plant.last().occasion().trigger()).isEqualTo(Trigger.START);
  }

  @ParameterizedTest
  @EnumSource(names = {"BAD_NO_COMMUNICATION", "UNCERTAIN"})
  void aTruePermitOfPoorQualityPermitsNothing(Status status) {
    VirtualPlant plant = new VirtualPlant(AUTO, Scenario.still());
    plant.inject(new Fault.Quality(PERMIT, status));

    assertThat(plant.run(5).last().reason()).contains("permit").contains(status.toString());
    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void aStoppedUnitIsIdleAndRaisesNoAlarmThoughItsFlowIsZero() {
    VirtualPlant plant = started(AUTO);
    plant.set("Cobalt.Running", false);
    plant.run(1).decide();
    plant.run(20);

    assertThat(plant.number(FLOW)).isZero();
    assertThat(plant.decisions()).hasSize(1);
    assertThat(plant.writes(ALARM)).allMatch(write -> write.number() == 0);
    assertThat(plant.flag(IN_CONTROL)).isFalse();
    assertThat(plant.flag(PERMIT)).as("the heartbeat goes on").isTrue();

    plant.set("Cobalt.Running", true);
    assertThat(plant.run(0.3).decisions()).hasSize(2);
  }

  @Test
  void goingToShadowLeavesTheStatusTagsFalseAndThenWritesNoMore() {
    VirtualPlant plant = started(AUTO);
    assertThat(plant.flag(IN_CONTROL)).isTrue();

    plant.loop().setMode(Mode.SHADOW, "mei");
    int writes = plant.writes("").size();

    assertThat(plant.flag(IN_CONTROL)).isFalse();
    assertThat(plant.run(10).writes("")).hasSize(writes);
    assertThat(plant.journal.modeChanges("purification", 1).get(0).by().who()).isEqualTo("mei");
  }

  @Test
  void aChosenModeOutlastsARestartUntilTheFileChanges() {
    VirtualPlant plant = started(ADVISORY);
    plant.loop().setMode(Mode.AUTO, "mei");
    plant.restart();
    assertThat(plant.run(1).mode()).isEqualTo(Mode.AUTO);

    plant.restartWith(SHADOW);
    assertThat(plant.run(1).mode()).isEqualTo(Mode.SHADOW);

    plant.restartWith(ADVISORY);
    assertThat(plant.run(1).mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void autoNeedsAPermitHoweverItIsReached() {
    VirtualPlant plant = started(ADVISORY);
    plant.loop().setMode(Mode.AUTO, "mei");
    plant.restartWith(edit(ADVISORY, "    permit:", "    #permit:"));

    assertThat(plant.run(3).mode()).isEqualTo(Mode.ADVISORY);
    assertThatThrownBy(() -> plant.loop().setMode(Mode.AUTO, "mei"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("permit");
  }

  @Test
  void aModeLoweredDuringADecisionBarsItsWrite() {
    VirtualPlant plant = new VirtualPlant(AUTO, Scenario.still());
    plant.journal.afterStore(intent -> plant.loop().restrain());

    assertThat(plant.run(3).last().outcome()).isEqualTo(Outcome.HELD);
    assertThat(plant.writes(SETPOINTS)).isEmpty();
  }
}
