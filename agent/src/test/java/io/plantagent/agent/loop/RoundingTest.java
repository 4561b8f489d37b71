package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.OPTIMUM;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import java.time.Duration;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules 3, 8 and 9 on a server that does not keep exactly what it is sent. */
class RoundingTest {

  private static VirtualPlant keeping(String file, String ending, DoubleUnaryOperator kept) {
    VirtualPlant plant = new VirtualPlant(file, Scenario.still());
    plant
        .link()
        .afterWrite(
            write -> {
              String tag = write.tag().identifier();
              if (tag.endsWith(ending)) {
                plant.set(tag, kept.applyAsDouble(plant.number(tag)));
              }
            });
    return plant.run(3);
  }

  /**
   * With no deadband, the last moves are smaller than the grid. Limits are not on the odd grids.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.0977, 0.13, 0.0244, 0.071})
  void aLoopReachesItsOptimumOnAGridAndThenRests(double grid) {
    VirtualPlant plant =
        keeping(
            edit(AUTO, "deadband: 0.2", "deadband: 0"),
            SETPOINTS,
            value -> Math.rint(value / grid) * grid);
    for (int i = 0; i < 6; i++) {
      plant.decide();
    }
    int writes = plant.writes(SETPOINTS).size();

    assertThat(plant.decide().outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(plant.writes(SETPOINTS)).hasSize(writes);
    assertThat(plant.decisions())
        .extracting(Decision::outcome)
        .containsOnly(Outcome.WRITTEN, Outcome.UNCHANGED);
    assertThat(plant.run(2).flag(ALARM)).isFalse();
    for (int reactor = 1; reactor <= 4; reactor++) {
      assertThat(plant.number(setpoint(reactor))).isCloseTo(OPTIMUM.get(reactor - 1), within(0.1));
    }
  }

  @Test
  void roundingASecondLaterIsNoOperatorsMove() {
    VirtualPlant plant = started(AUTO);
    plant.set(setpoint(2), Math.rint(plant.number(setpoint(2)) * 10) / 10);

    assertThat(plant.run(2).mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void smallMovesAddUpToAnOperators() {
    VirtualPlant plant = started(AUTO);
    plant.set(setpoint(2), plant.number(setpoint(2)) + 0.05);
    assertThat(plant.run(2).mode()).isEqualTo(Mode.AUTO);
    plant.set(setpoint(2), plant.number(setpoint(2)) + 0.05);

    assertThat(plant.run(2).mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void aSetpointJustPastItsLimitIsInsideAndStepsInward() {
    VirtualPlant plant =
        new VirtualPlant(edit(AUTO, "maxStep: 5", "maxStep: 0.4"), Scenario.still());
    plant.set(setpoint(1), -610.09);
    plant.set(setpoint(3), -670);

    assertThat(plant.run(3).last().outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(plant.number(setpoint(1))).isBetween(-610.0, -609.69);
  }

  @Test
  void aServerThatIgnoresWritesFailsHoweverWideTheTolerance() {
    VirtualPlant plant =
        new VirtualPlant(
            edit(AUTO, "maxStep: 5", "maxStep: 1\n        tolerance: 2"), Scenario.still());
    for (int reactor = 1; reactor <= 4; reactor++) {
      plant.inject(new Fault.RevertedWrite(setpoint(reactor), Duration.ZERO));
    }

    assertThat(plant.run(8).decision(1).outcome()).isEqualTo(Outcome.FAILED);
    assertThat(plant.mode()).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void aGroupThatEndsHalfAppliedSaysSoWithTheValuesThatStand() {
    VirtualPlant plant = keeping(AUTO, setpoint(3), value -> -625).run(5);
    Decision failed = plant.decision(1);

    assertThat(failed.outcome()).isEqualTo(Outcome.FAILED);
    assertThat(failed.writes().get(2).status()).isEqualTo(Write.Status.ALTERED);
    assertThat(failed.reason())
        .contains("half applied", "orp.3 stands at -625 ", "orp.1 stands at -608 ");
    plant.restart();
    assertThat(plant.run(3).loop().status().alarms())
        .anyMatch(
            alarm ->
                alarm.toString().contains("half applied")
                    && alarm.toString().contains("orp.3 stands at -625 "));
  }
}
