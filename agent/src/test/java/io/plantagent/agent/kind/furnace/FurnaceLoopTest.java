package io.plantagent.agent.kind.furnace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.LoopSchedule;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The production loop against the simulated furnace, in virtual time. */
class FurnaceLoopTest {
  private static final double GAIN = FurnaceSettings.PAPER_GAIN;

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1.2, 1.25})
  void withTheGainOffAStepBarelyOvershootsAndLeavesNoOffset(double share) {
    // No fit can reach 100%, so the wrong model stays in force throughout.
    FurnaceFixture furnace =
        new FurnaceFixture(
                FurnaceFixture.calm(share * GAIN), "window: 12h", "window: 12h\n      minFit: 100")
            .minutes(30);
    FurnaceFixture.Response response = furnace.step(20, 4);
    assertThat(furnace.model()).isEqualTo(FurnaceFixture.PAPER);
    assertThat(response.overshootPercent()).isLessThan(5);
    assertThat(response.offset()).isCloseTo(0, within(0.1));
    for (Decision decision : furnace.plant.decisions()) {
      assertThat(decision.outcome()).as(decision.reason()).isNotEqualTo(Outcome.HELD);
      double standing = decision.occasion().setpoints().get("power");
      assertThat(decision.result().outputs().get("power"))
          .isBetween(40.0, 100.0)
          .isCloseTo(standing, within(10 + 1e-9));
    }
  }

  @Test
  void withTheModelRightItBeatsASimcPidByAFifth() {
    double ours = new FurnaceFixture(FurnaceFixture.calm(GAIN)).minutes(30).step(20, 4).iae();
    assertThat(ours)
        .isLessThan(0.8 * FurnaceFixture.pidStep(FurnaceFixture.calm(GAIN), 20, 4).iae());
  }

  @Test
  void aHeatLossAndAHeaterThatReadsLowLeaveNoOffset() {
    FurnaceFixture furnace =
        new FurnaceFixture(
                FurnaceFixture.calm(GAIN), "valid: [0, 150]", "valid: [0, 150], scale: 0.95")
            .minutes(30)
            .set("HeatLoss", 3);
    assertThat(furnace.step(1, 6).offset()).isCloseTo(0, within(0.1));
    assertThat(furnace.plant.decisions())
        .anyMatch(decision -> decision.occasion().why().contains("under the model's prediction"));
  }

  @Test
  void withNoModelItHoldsUntilSomeoneStepsThePower() {
    FurnaceFixture furnace =
        new FurnaceFixture(
                FurnaceFixture.calm(GAIN),
                FurnaceFixture.INITIAL,
                "",
                "mode: auto",
                "mode: advisory")
            .set("Target", 1450)
            .minutes(40);
    assertThat(furnace.plant.last().outcome()).isEqualTo(Outcome.HELD);
    assertThat(furnace.plant.last().reason())
        .contains("no model yet", "barely moves", "step test", "model.initial");
    furnace.set("PowerSetpoint", 74).minutes(150).set("PowerSetpoint", 70).minutes(180);
    assertThat(furnace.plant.writes("PowerSetpoint")).isEmpty();
    assertThat(furnace.number("Gain")).isCloseTo(GAIN, withinPercentage(3));
    assertThat(furnace.model().l2()).isCloseTo(2329.2, withinPercentage(8));
    assertThat(furnace.model().deadTime()).isCloseTo(630, withinPercentage(15));
  }

  @Test
  void inAutoWithNoModelItWritesNoPower() {
    FurnaceFixture furnace =
        new FurnaceFixture(FurnaceFixture.calm(GAIN), FurnaceFixture.INITIAL, "")
            .set("Target", 1450)
            .minutes(60);
    assertThat(furnace.plant.writes("PowerSetpoint")).isEmpty();
    assertThat(furnace.flag("InControl")).isFalse();
    assertThat(furnace.flag("Alarm")).isTrue();
  }

  @Test
  void itLearnsAWrongGainAndKeepsModelAndHistoryAcrossARestart() {
    FurnaceFixture furnace = new FurnaceFixture(FurnaceFixture.calm(0.7 * GAIN)).minutes(30);
    furnace.step(20, 2);
    furnace.step(-20, 2);
    Answer before = furnace.answer();
    assertThat(before.outputs().get("gain")).isCloseTo(0.7 * GAIN, withinPercentage(4));
    assertThat(furnace.plant.decisions())
        .anyMatch(decision -> decision.reason().contains("Adopted a new model"));
    furnace.plant.restart();
    Answer after = furnace.minutes(6).answer();
    assertThat(after.details()).containsEntry("source", "identified");
    assertThat((int) after.details().get("samples"))
        .isGreaterThan((int) before.details().get("samples"));

    furnace.plant.restartWith(
        Examples.edit(
            FurnaceFixture.EXAMPLE,
            "gain: 6.89",
            "gain: 5",
            "window: 12h",
            "window: 12h\n      minFit: 100"));
    assertThat(furnace.minutes(6).model().gain()).as("a new initial model").isEqualTo(5);
    furnace.plant.restartWith(
        Examples.edit(FurnaceFixture.EXAMPLE, "valid: [0, 150]", "valid: [0, 150], scale: 1.01"));
    assertThat((int) furnace.minutes(6).answer().details().get("samples"))
        .as("other units")
        .isLessThan(70);
  }

  @ParameterizedTest
  @EnumSource(names = {"OPEN", "STUCK", "LOOSE"})
  void aFailedThermocoupleHoldsTheLoopAndSparesTheModel(FurnaceSettings.Thermocouple state) {
    FurnaceFixture furnace =
        new FurnaceFixture(
            FurnaceFixture.calm(
                GAIN,
                new FurnaceSettings.Failure(
                    state, Duration.ofMinutes(45), Duration.ofMinutes(40))));
    furnace.minutes(30).set("Target", 1440).minutes(22);
    assertThat(furnace.plant.last().outcome()).isEqualTo(Outcome.HELD);
    assertThat(furnace.plant.last().reason()).contains("temperature");
    int writes = furnace.plant.writes("PowerSetpoint").size();
    furnace.minutes(30);
    assertThat(furnace.plant.writes("PowerSetpoint")).hasSize(writes);
    assertThat(furnace.flag("Permit")).as("the heartbeat stopped").isFalse();
    assertThat(furnace.number("Power")).as("the plant's fallback").isEqualTo(70);

    furnace.minutes(120).step(-20, 3);
    assertThat(furnace.flag("InControl")).isTrue();
    assertThat(furnace.number("TrueTemperature")).isCloseTo(1420, within(0.3));
    assertThat(furnace.model().gain()).isCloseTo(GAIN, withinPercentage(2));
  }

  @Test
  void anUnreachableTargetRaisesTheAlarm() {
    FurnaceFixture furnace =
        new FurnaceFixture(FurnaceFixture.calm(GAIN), "limits: [40, 100]", "limits: [40, 75]")
            .set("Target", 1500)
            .minutes(20);
    assertThat(furnace.number("PowerSetpoint")).isEqualTo(75);
    assertThat(furnace.flag("Alarm")).isTrue();
    assertThat(furnace.set("Target", 1430).minutes(3).flag("Alarm")).isFalse();
  }

  @Test
  void aBadTargetStopsTheHeartbeatSoThatNoPushIsLeftStanding() {
    FurnaceFixture furnace =
        new FurnaceFixture(FurnaceFixture.calm(GAIN)).minutes(10).set("Target", 1500).minutes(4);
    assertThat(furnace.number("Power")).isGreaterThan(99);
    assertThat(furnace.set("Target", 0).minutes(8).number("Power")).isEqualTo(70);
    assertThat(furnace.plant.last().reason()).contains("target");
  }

  @Test
  void anAcceptedPushThatIsLeftStandingRaisesTheAlarm() {
    FurnaceFixture furnace =
        new FurnaceFixture(FurnaceFixture.calm(GAIN), "mode: auto", "mode: advisory")
            .minutes(10)
            .set("Target", 1440)
            .minutes(1.5);
    furnace.set("Accept", furnace.number("AdviceId")).minutes(1);
    assertThat(furnace.number("Power")).isEqualTo(80);
    assertThat(furnace.flag("Alarm")).isFalse();
    assertThat(furnace.minutes(4).flag("Alarm")).isTrue();
    assertThat(furnace.set("PowerSetpoint", 73).minutes(1).flag("Alarm")).isFalse();
  }

  private static FurnaceFixture afterASlowAccept() {
    FurnaceFixture furnace =
        new FurnaceFixture(Scenario.still(), "mode: auto", "mode: advisory", "every 1m", "every 4m")
            .minutes(5)
            .set("Target", FurnaceFixture.REST + 2)
            .minutes(2.5);
    assertThat(furnace.plant.loop().accept(furnace.plant.last().id(), "ana")).isPresent();
    return furnace;
  }

  @Test
  void adviceIsSizedForTheTimeThatPeopleTakeToAccept() {
    FurnaceFixture furnace = afterASlowAccept();

    assertThat((double) furnace.plant.decide().occasion().state().get("periodSeconds"))
        .isCloseTo(240 + 150, within(12.0));
  }

  @Test
  void theScheduleLeavesAdviceOpenForAPersonWhoIsSlowButANewTargetDoesNot() {
    FurnaceFixture furnace = afterASlowAccept();
    long advice = furnace.minutes(0.7).plant.last().id();

    assertThat(furnace.minutes(2).plant.decide().reason())
        .isEqualTo("Advice #" + advice + " still stands.");
    assertThat(furnace.set("Target", FurnaceFixture.REST + 40).plant.decide().outcome())
        .isEqualTo(Outcome.ADVISED);
  }

  @Test
  void adviceForAnOldTargetIsReplacedThoughTheTargetHasNoDrift() {
    FurnaceFixture furnace =
        new FurnaceFixture(
                Scenario.still(),
                "mode: auto",
                "mode: advisory",
                "every 1m",
                "every 4m",
                ", drift: 0.1",
                "")
            .minutes(5)
            .set("Target", FurnaceFixture.REST + 2);
    long first = furnace.plant.decide().id();
    assertThat(furnace.minutes(2.5).plant.loop().accept(first, "ana")).isPresent();
    long heating = furnace.set("Target", FurnaceFixture.REST + 40).plant.decide().id();

    furnace.minutes(1).set("Target", FurnaceFixture.REST - 100);

    assertThat(furnace.plant.decide().outcome()).isEqualTo(Outcome.ADVISED);
    assertThat(furnace.plant.loop().accept(heating, "ana")).isEmpty();
  }

  @Test
  void aCronScheduleIsPlannedForByItsLongestWait() {
    WriteIntervalEstimator writeInterval =
        new WriteIntervalEstimator(
            new LoopSchedule.Cron("0,10 * * * *", ZoneOffset.UTC), new TimeScale(2));
    assertThat(
            writeInterval.periodAt(
                new UnitObservation(0, Instant.EPOCH, Map.of(), Map.of()), false))
        .isEqualTo(2 * 50 * 60);
  }

  @Test
  void aLongScheduleGetsGentlerMoves() {
    FurnaceFixture furnace =
        new FurnaceFixture(
                FurnaceFixture.calm(GAIN), "every 1m", "every 20m", "maxStep: 10", "maxStep: 60")
            .minutes(30);
    FurnaceFixture.Response response = furnace.step(20, 5);
    assertThat(response.overshootPercent()).isLessThan(5);
    assertThat(response.offset()).isCloseTo(0, within(0.15));
  }

  @Test
  void aStoredDecisionGivesItsAnswerAgainAndAWrongPowerIsCaught() {
    FurnaceFixture furnace =
        new FurnaceFixture(FurnaceFixture.calm(GAIN)).minutes(20).set("Target", 1420.2).minutes(2);
    Decision decision = furnace.plant.decide();
    Occasion stored = decision.occasion();
    Unit unit =
        new FurnaceKind()
            .read(
                YamlFile.parse(
                    stored.basis().model(), Path.of("model.json"), Map.of(), new Mistakes()));
    Question question =
        new Question(
            stored.inputs(),
            stored.basis().limits(),
            stored.setpoints(),
            stored.state(),
            SolverSettings.DEFAULT,
            new SolveControl(() -> false, any -> {}, false));
    Answer again = unit.solve(question);
    assertThat(again.outputs()).isEqualTo(decision.result().outputs());
    assertThat(unit.objection(question, again)).isEmpty();
    again.outputs().put("power", stored.setpoints().get("power") + 9.9);
    assertThat(unit.objection(question, again).orElseThrow().toString())
        .contains("from its target");
    again.outputs().put("power", 99.0);
    assertThat(unit.objection(question, again).orElseThrow().toString()).contains("maxStep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          heartbeat: nsu | # nsu | needs a heartbeat
          valid: [1200, 1600], | '' | needs a valid range
          target: { | # { | only for a target
          target: { | target: 2000 # | outside the temperature's valid range
          power: {node | power: 70 # | not a constant
          deadband: 0.1 | zeroIsOff: true | on or off
          sample: 6s | sample: 100ms | 432000 samples
          sample: 6s | history: a.csv | keeps its own history
          gain: 6.89 | gain: 0 | cannot be 0
          l2: 2329.2 | l2: -1 | Give l2 in seconds
          """)
  void refusesAnUnsafeOrSenselessLoop(String old, String changed, String words) {
    assertThatThrownBy(
            () ->
                Examples.plant(
                    Examples.edit(FurnaceFixture.EXAMPLE, old, changed), Examples.FOLDER))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void theStarterIsAValidPlantFile() {
    assertThat(Examples.plant(new FurnaceKind().starter(), Examples.FOLDER).unit("furnace").kind())
        .isEqualTo("furnace");
  }
}
