package io.plantagent.agent.loop;

import static io.plantagent.agent.kit.CobaltExample.ADVISORY;
import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.SETPOINTS;
import static io.plantagent.agent.kit.CobaltExample.SHADOW;
import static io.plantagent.agent.kit.CobaltExample.started;
import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Trigger;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Safety rule 2, and the triggers that inputs pull. */
class InputsTest {
  private static final String FLOW_RULES = "valid: [50, 500], drift: 3";

  static Stream<Arguments> spoilers() {
    return Stream.of(
        spoiler(
            "flow is Bad (Bad_SensorFailure)",
            plant -> plant.inject(new Fault.Quality(FLOW, Status.BAD_SENSOR_FAILURE))),
        spoiler(
            "flow is Uncertain",
            plant -> plant.inject(new Fault.Quality(FLOW, Status.UNCERTAIN_LAST_USABLE_VALUE))),
        spoiler("flow is Bad (Bad_NodeIdUnknown)", plant -> plant.inject(new Fault.Missing(FLOW))),
        spoiler("flow is not a number", plant -> plant.inject(new Fault.NoValue(FLOW))),
        spoiler("flow is not finite", plant -> plant.set(FLOW, Double.NaN)),
        spoiler("flow is not finite", plant -> plant.set(FLOW, Double.POSITIVE_INFINITY)),
        spoiler("flow is 501, outside its valid range [50, 500]", plant -> plant.set(FLOW, 501)),
        spoiler(
            "the running tag is Bad",
            plant -> plant.inject(new Fault.Quality("Cobalt.Running", Status.BAD))),
        spoiler("the link is down", plant -> plant.link().setUp(false)));
  }

  private static Arguments spoiler(String words, Consumer<VirtualPlant> spoil) {
    return Arguments.of(words, spoil);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("spoilers")
  void aBadInputHoldsTheLoopByNameAndItResumesByItself(String words, Consumer<VirtualPlant> spoil) {
    VirtualPlant plant = started(AUTO);
    int writes = plant.writes(SETPOINTS).size();
    spoil.accept(plant);

    assertThat(plant.run(1).last().outcome()).isEqualTo(Outcome.HELD);
    assertThat(plant.decide().reason()).contains(words);
    assertThat(plant.writes(SETPOINTS)).hasSize(writes);

    plant.clearFaults();
    plant.works.release(FLOW);
    plant.link().setUp(true);
    assertThat(plant.run(2.5).last().outcome()).isEqualTo(Outcome.WRITTEN);
  }

  @Test
  void flickerLeavesALoopAsleepButADriftOrAFaultWakesItAtOnce() {
    VirtualPlant plant = started(SHADOW).run(5);
    int before = plant.ticks;
    for (int i = 0; i < 100; i++) {
      plant.set(FLOW, plant.number(FLOW) + (i % 2 == 0 ? 1 : -1));
      plant.run(0.1);
    }
    assertThat(plant.ticks - before).isEqualTo(10);
    assertThat(plant.decisions()).hasSize(1);

    // At each point of the loop's second of rest.
    for (int i = 1; i <= 10; i++) {
      plant.run(2 + i / 10.0).set(FLOW, 200 + 10 * (i % 2));
      assertThat(plant.run(0.1).decisions()).hasSize(1 + i);
    }
    for (double flow : List.of(9999.0, 200.0)) {
      plant.run(3.3).set(FLOW, flow);
      assertThat(plant.run(0.1).loop().status().state())
          .isEqualTo(flow > 500 ? LoopStatus.State.HELD : LoopStatus.State.ACTIVE);
    }
  }

  @Test
  void aValueThatTheModelCannotUseHoldsWithoutAValidRange() {
    VirtualPlant plant = started(edit(AUTO, FLOW_RULES, "drift: 3"));
    plant.set(FLOW, 0);
    assertThat(plant.run(1).last().reason()).contains("flow is 0, which the model cannot use");
  }

  @Test
  void aGoodSubCodeAndAnOldTimestampAreGood() {
    Scenario odd =
        Scenario.still()
            .withFault(new Fault.Quality(FLOW, Status.GOOD_LOCAL_OVERRIDE))
            .withFault(new Fault.OldTimestamps("Cobalt.InletCobalt", Duration.ofDays(3)));
    assertThat(new VirtualPlant(AUTO, odd).run(3).last().outcome()).isEqualTo(Outcome.WRITTEN);
  }

  @Test
  void aValueThatMerelyDoesNotChangeIsNotStale() {
    VirtualPlant plant = started(edit(AUTO, "timeScale: 1", "timeScale: 3600"));
    assertThat(plant.runPlantTime(Duration.ofDays(2)).decisions())
        .hasSizeGreaterThan(2)
        .noneMatch(decision -> decision.outcome() == Outcome.HELD);
  }

  @Test
  void aFrozenInputHoldsInPlantTimeUntilItMoves() {
    VirtualPlant plant =
        started(edit(AUTO, "timeScale: 1", "timeScale: 60", FLOW_RULES, "frozenAfter: 10m"));
    assertThat(plant.run(6).decisions()).hasSize(1);
    assertThat(plant.run(2).last().reason()).contains("flow is frozen", "10m");

    plant.set(FLOW, 250.5);
    assertThat(plant.run(0.2).last().outcome()).isEqualTo(Outcome.WRITTEN);
  }

  @Test
  void aLaboratoryThatFallsSilentIsTooOldAndAReconnectionDoesNotHideIt() {
    VirtualPlant plant = started(edit(AUTO, "timeScale: 1", "timeScale: 600"));
    plant.inject(new Fault.Frozen("Cobalt.InletCobalt"));
    plant.runPlantTime(Duration.ofHours(5)).link().setUp(false);
    plant.run(0.5).link().setUp(true);

    assertThat(plant.runPlantTime(Duration.ofHours(1)).last().reason())
        .contains("inletCobalt is too old", "6h");
  }

  @Test
  void aStepOfTheWallClockAgesNothing() {
    VirtualPlant plant = started(ADVISORY);
    plant.clocks.setWall(plant.clocks.now().plus(Duration.ofDays(30)));
    assertThat(plant.run(2).decisions())
        .singleElement()
        .extracting(Decision::outcome)
        .isEqualTo(Outcome.ADVISED);
  }

  @Test
  void anOptionalInputFallsBackAndTheDecisionSaysSo() {
    VirtualPlant plant =
        started(
            edit(
                AUTO,
                "    outputs:",
                """
                      outletCobalt: nsu=urn:plant-agent:simulator;s=Cobalt.OutletCobalt
                      outletCobaltTime: nsu=urn:plant-agent:simulator;s=Cobalt.OutletCobaltTime
                    outputs:\
                """));
    assertThat(plant.last().occasion().inputs()).containsKeys("outletCobalt", "outletCobaltTime");
    plant.inject(new Fault.Quality("Cobalt.OutletCobalt", Status.BAD));

    Decision decision = plant.decide();
    assertThat(decision.outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(decision.reason()).contains("outletCobalt is Bad", "fell back");
  }

  @Test
  void driftIsMeasuredFromTheLastDecision() {
    VirtualPlant plant = started(AUTO);
    plant.set(FLOW, 252);
    assertThat(plant.run(1).decisions()).hasSize(1);

    plant.set(FLOW, 254);
    Occasion occasion = plant.run(1).last().occasion();
    assertThat(occasion.trigger()).isEqualTo(Trigger.DRIFT);
    assertThat(occasion.why()).isEqualTo("flow moved from 250 to 254");
    assertThat(plant.run(5).decisions()).hasSize(2);
  }

  @Test
  void aDriftWithinMinIntervalWaitsAndIsNotLost() {
    VirtualPlant plant = started(edit(AUTO, "minInterval: 0s", "minInterval: 20s"));
    plant.run(20).set(FLOW, 260);
    plant.run(1).set(FLOW, 270);
    plant.run(1).set(FLOW, 280);

    assertThat(plant.run(17).decisions()).hasSize(2);
    assertThat(plant.run(2).decisions()).hasSize(3);
    assertThat(plant.last().occasion().inputs()).containsEntry("flow", 280.0);
  }

  @Test
  void manyTriggersAtOnceMakeOneDecision() {
    VirtualPlant plant = started(AUTO);
    IntStream.range(0, 50)
        .forEach(i -> plant.loop().request(Cause.SCHEDULE, Message.text("again")));
    plant.set(FLOW, 270);
    assertThat(plant.run(2).decisions()).hasSize(2);
  }

  @Test
  void aFlappingInputFloodsNeitherTheJournalNorThePlant() {
    VirtualPlant plant = started(AUTO);
    for (int i = 0; i < 100; i++) {
      plant.set(FLOW, i % 2 == 0 ? 900 : 250);
      plant.run(0.3);
    }
    assertThat(plant.decisions()).hasSizeBetween(5, 25);
  }

  @Test
  void scaleOffsetAndSmoothingApplyInThatOrder() {
    VirtualPlant plant = started(edit(SHADOW, FLOW_RULES, "scale: 0.5, offset: 100, smooth: 10s"));
    assertThat(plant.last().occasion().inputs()).containsEntry("flow", 225.0);

    plant.set(FLOW, 450);
    assertThat(plant.run(10).decide().occasion().inputs().get("flow"))
        .isCloseTo(325 - 100 / Math.E, within(0.01));
  }
}
