package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ALARM;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.BASELINE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.IN_CONTROL;
import static io.plantagent.agent.kit.CobaltExample.OPTIMUM;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kit.DelegatingUnit;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.scenario.Scenario;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Safety rules 3, 4 and 5. */
class MovesTest {
  @Test
  void aLongMoveIsShortenedByOneFactorAndLaterDecisionsFinishIt() {
    VirtualPlant plant = started(AUTO);
    double factor = 5 / (OPTIMUM.get(2) - BASELINE.get(2));
    for (int i = 0; i < 4; i++) {
      assertThat(plant.number(setpoint(i + 1)))
          .isCloseTo(BASELINE.get(i) + factor * (OPTIMUM.get(i) - BASELINE.get(i)), within(0.01));
    }
    assertThat(Stream.generate(plant::decide).limit(3))
        .extracting(Decision::outcome)
        .containsExactly(Outcome.WRITTEN, Outcome.WRITTEN, Outcome.UNCHANGED);
    for (int i = 0; i < 4; i++) {
      assertThat(plant.number(setpoint(i + 1))).isCloseTo(OPTIMUM.get(i), within(0.01));
    }
  }

  @Test
  void aMoveWithinEveryDeadbandIsUnchanged() {
    VirtualPlant plant = started(edit(AUTO, "maxStep: 5", "maxStep: 50"));
    int writes = plant.writes(SETPOINTS).size();
    plant.set(FLOW, 250.5);

    assertThat(plant.decide().outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(plant.writes(SETPOINTS)).hasSize(writes);
  }

  @Test
  void theOptimizerWorksInsideTheLimitsAndTheFloatTooStaysInside() {
    // As a Float, -620.1 rounds to -620.09998, which is outside.
    VirtualPlant plant =
        started(
            edit(
                AUTO,
                "maxStep: 5",
                "maxStep: 50",
                "limits: [-650, -570]",
                "limits: [-650, -620.1]"));

    assertThat(plant.last().result().outputs()).containsEntry("orp.2", -620.1);
    assertThat((Double) plant.last().result().details().get("outletCobalt"))
        .isCloseTo(0.48, within(1e-6));
    assertThat(plant.number(setpoint(2))).isBetween(-620.1001, -620.1);
  }

  @Test
  void aSetpointThatStandsOutsideItsLimitsHolds() {
    VirtualPlant plant = new VirtualPlant(AUTO, Scenario.still());
    plant.set(setpoint(1), -611);

    assertThat(plant.run(3).last().reason())
        .contains("setpoint orp.1 stands at -611, outside its limits [-610, -505]");
    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void aFloatSetToTheLimitItselfIsNotOutsideIt() {
    // The plant's -608.2 is -608.20001 as a Float.
    assertThat(
            started(edit(AUTO, "limits: [-690, -600]", "limits: [-608.2, -600]")).last().outcome())
        .isEqualTo(Outcome.WRITTEN);
  }

  @Test
  void theSecondOpinionCatchesASolverThatMissesTheTarget() {
    VirtualPlant plant =
        forging(
            answer -> DelegatingUnit.forge(answer, Answer.Status.OPTIMAL, Map.of("orp.2", -600.0)));

    assertThat(plant.last().reason()).contains("second opinion", "the outlet would be");
    assertThat(plant.writes(SETPOINTS)).isEmpty();
    assertThat(plant.writes("ZincEstimate")).isEmpty();
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void aFalseClaimOfInfeasibilityIsCaughtToo() {
    Map<String, Double> strongest =
        Map.of("orp.1", -610.0, "orp.2", -650.0, "orp.3", -670.0, "orp.4", -690.0);
    assertThat(
            forging(answer -> DelegatingUnit.forge(answer, Answer.Status.INFEASIBLE, strongest))
                .last()
                .outcome())
        .isEqualTo(Outcome.HELD);
  }

  @Test
  void aRefusedAnswerHolds() {
    VirtualPlant plant =
        forging(answer -> DelegatingUnit.forge(answer, Answer.Status.REFUSED, Map.of()));

    assertThat(plant.run(20).decisions())
        .singleElement()
        .extracting(Decision::outcome)
        .isEqualTo(Outcome.HELD);
    assertThat(plant.flag(IN_CONTROL)).isFalse();
  }

  @Test
  void aSolverThatThrowsHoldsAndIsOnRecord() {
    VirtualPlant plant =
        forging(
            answer -> {
              throw new ArithmeticException("no luck");
            });
    assertThat(plant.last().reason()).contains("internal error", "no luck");
    assertThat(plant.flag(ALARM)).isTrue();
  }

  @Test
  void anUnreachableTargetMovesTowardTheStrongestSettingWithAnAlarm() {
    VirtualPlant plant =
        started(
            edit(
                AUTO,
                "limits: [-650, -570]",
                "limits: [-625, -570]",
                "limits: [-670, -595]",
                "limits: [-630, -595]",
                "limits: [-690, -600]",
                "limits: [-610, -600]"));
    plant.set(FLOW, 480);
    plant.run(1).decide();
    plant.run(1);

    assertThat(plant.last().result().status()).isEqualTo(Answer.Status.INFEASIBLE);
    assertThat(IntStream.rangeClosed(1, 4).mapToObj(i -> plant.number(setpoint(i))))
        .containsExactly(-610.0, -625.0, -630.0, -610.0);
    assertThat(plant.flag(ALARM)).isTrue();

    plant.set(FLOW, 250);
    assertThat(plant.run(1).flag(ALARM)).isFalse();
  }

  private static VirtualPlant forging(UnaryOperator<Answer> forge) {
    VirtualPlant plant = new VirtualPlant(AUTO, Scenario.still());
    plant.disguise(
        unit ->
            new DelegatingUnit(unit) {
              @Override
              public Answer solve(Question question) {
                return forge.apply(super.solve(question));
              }
            });
    return plant.run(3);
  }
}
