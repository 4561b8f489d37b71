package io.plantagent.agent.kind.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SinterLoopTest {
  private static final String[] UNSCHEDULED = {"every 10m", "every 30d"};

  @TempDir Path folder;

  @Test
  void anOreRunsOutAndTheLoopBlendsItAwayInTimeAndInSpecification() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still(), UNSCHEDULED).settled();
    sinter.plant.set("Sinter.yandi.Supplied", false);
    assertThat(sinter.feed("yandi")).isGreaterThan(100);
    for (int minute = 0; minute < 9 * 60; minute++) {
      sinter.plant.run(1);
      sinter.assertChemistryWithin(1e-3);
      assertThat(sinter.number("yandi.Weight")).isGreaterThan(30);
      assertThat(sinter.total()).isCloseTo(600, within(1e-3));
      assertThat(sinter.feeds()).allMatch(rate -> rate == 0 || rate >= 10);
    }
    assertThat(sinter.feed("yandi")).isZero();
    assertThat(sinter.plant.decisions()).noneMatch(decision -> decision.outcome() == Outcome.HELD);

    int before = sinter.plant.decisions().size();
    sinter.plant.set("Sinter.yandi.Supplied", true);
    sinter.plant.run(20);
    assertThat(sinter.since(before))
        .anyMatch(decision -> decision.occasion().why().contains("yandi bin has been refilled"));
    assertThat(sinter.feed("yandi")).isGreaterThan(100);
  }

  @Test
  void theUsualPlantStaysFedForAShift() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.defaults());
    for (int minute = 0; minute < 8 * 60; minute++) {
      sinter.plant.run(1);
      // Each feeder errs by up to 1.25%, which the blend knows nothing of.
      sinter.assertChemistryWithin(0.03);
      assertThat(SinterFixture.MATERIALS).allMatch(name -> sinter.number(name + ".Weight") > 20);
    }
    assertThat(sinter.plant.decisions()).noneMatch(decision -> decision.outcome() == Outcome.HELD);
    assertThat(sinter.plant.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aLoadCellsNoiseTriggersNothingEvenOnABinThatBinds() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still(), UNSCHEDULED);
    sinter.plant.set("Sinter.yandi.Weight", 100);
    sinter.settled();
    assertThat(sinter.feed("yandi")).isCloseTo(70, within(0.6));
    int before = sinter.plant.decisions().size();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100; i++) {
      sinter.plant.set("Sinter.yandi.Weight", 100 + random.nextDouble(-3, 3));
      sinter.plant.run(0.3);
    }
    assertThat(sinter.since(before)).isEmpty();
    sinter.plant.set("Sinter.yandi.Weight", 98);
    assertThat(sinter.plant.run(0.3).decide().outcome()).isEqualTo(Outcome.UNCHANGED);

    sinter.plant.set("Sinter.yandi.Weight", 60);
    sinter.plant.run(4);
    assertThat(sinter.plant.last().occasion().why())
        .isEqualTo("the yandi bin is running low, at 60 t");
    assertThat(sinter.feed("yandi")).isCloseTo(30, within(0.6));
  }

  @Test
  void aTrivialSavingDoesNotMoveTheFeedersAndARealOneDoes() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still(), UNSCHEDULED).settled();
    List<Double> before = sinter.feeds();
    double breakEven =
        BlendDetails.of(sinter.plant.last().result()).breakEvenPrice("carajas").orElseThrow();
    sinter.plant.set("Sinter.carajas.Price", breakEven - 1);
    Decision trivial = sinter.plant.run(2).last();
    assertThat(trivial.outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(trivial.reason()).contains("would save too little");
    assertThat(trivial.result().bound()).isLessThan(trivial.result().objective());
    assertThat(sinter.feeds()).isEqualTo(before);

    sinter.plant.set("Sinter.FeedRate", 610);
    sinter.settled();
    assertThat(sinter.total()).isCloseTo(610, within(1e-3));
    assertThat(sinter.feed("carajas")).isZero();

    sinter.plant.set("Sinter.carajas.Price", breakEven - 60);
    Answer best = sinter.settled().plant.last().result();
    assertThat(best.status()).isEqualTo(Answer.Status.OPTIMAL);
    assertThat(sinter.feed("carajas"))
        .isPositive()
        .isCloseTo(best.outputs().get("feed.carajas"), within(0.5));
  }

  @Test
  void aColdStartRampsUpToTheFeedRate() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still(), UNSCHEDULED);
    SinterFixture.MATERIALS.forEach(name -> sinter.plant.set("Sinter." + name + ".Setpoint", 0));
    sinter.settled().plant.run(5);
    assertThat(sinter.total()).isCloseTo(600, within(1e-3));
    sinter.assertChemistryWithin(1e-3);
  }

  @Test
  void theConsoleShowsWhatTheSimulatorMeasures() {
    SinterFixture sinter =
        new SinterFixture(folder, Scenario.still(), "mode: auto", "mode: shadow");
    Decision last = sinter.plant.run(5).last();
    Occasion then = last.occasion();
    Unit unit =
        new SinterKind().read(YamlFile.read(folder.resolve("sinter-model.yaml"), new Mistakes()));
    Question now = question(then);
    assertThat(unit.presenter().keyIndicator(now, last.result()).orElseThrow().value())
        .isCloseTo(sinter.number("TFe"), within(1e-4));
    assertThat(unit.presenter().consumption(now, last.result()).orElseThrow().perHour())
        .isCloseTo(600 * sinter.number("Cost"), within(0.1));
    assertThat(unit.presenter().figures(now, last.result()))
        .extracting(figure -> figure.title().toString())
        .contains("Cost against iron", "Bins in use");
  }

  private Question question(Occasion then) {
    SolverSettings auto =
        SolverSettings.read(YamlFile.parse("{}", folder, Map.of(), new Mistakes()));
    return new Question(
        then.inputs(),
        then.basis().limits(),
        then.setpoints(),
        then.state(),
        auto,
        SolveControl.starting(null, Clocks.SYSTEM, () -> false));
  }

  @Test
  void aBlockedBinIsBlendedOut() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still(), UNSCHEDULED).settled();
    sinter.plant.set("Sinter.yandi.Blocked", true);
    sinter.plant.run(15);
    assertThat(sinter.feed("yandi")).isZero();
    assertThat(sinter.total()).isCloseTo(600, within(1e-3));
    sinter.settled().plant.run(5);
    sinter.assertChemistryWithin(1e-3);
  }

  @Test
  void aBadBinWeightHoldsTheLoopButABadMoistureFallsBackToTheTable() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still()).settled();
    sinter.plant.inject(new Fault.Quality("Sinter.yandi.Moisture", Status.BAD));
    assertThat(sinter.plant.run(1).decide().reason())
        .contains("moisture.yandi", "the table's moisture");
    assertThat(sinter.plant.last().outcome()).isEqualTo(Outcome.UNCHANGED);
    sinter.plant.inject(new Fault.Quality("Sinter.yandi.Weight", Status.BAD));
    assertThat(sinter.plant.run(1).decide().outcome()).isEqualTo(Outcome.HELD);
    assertThat(sinter.plant.last().reason()).contains("bin.yandi");
  }

  @Test
  void withNoBlendTheLoopHoldsSaysWhyAndResumesOnARefill() {
    SinterFixture sinter = new SinterFixture(folder, Scenario.still(), UNSCHEDULED).settled();
    List<Double> before = sinter.feeds();
    sinter.plant.set("Sinter.dolomite.Weight", 20);
    assertThat(sinter.plant.run(2).last().outcome()).isEqualTo(Outcome.HELD);
    assertThat(sinter.plant.last().reason()).contains("dolomite bin", "MgO minimum");
    assertThat(sinter.plant.flag("Sinter.Alarm")).isTrue();
    assertThat(sinter.feeds()).isEqualTo(before);
    sinter.plant.set("Sinter.dolomite.Weight", 500);
    assertThat(sinter.plant.run(3).last().outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(sinter.plant.flag("Sinter.Alarm")).isFalse();
  }

  @Test
  void adviceExpiresWhenItsBinRunsLow() {
    SinterFixture sinter =
        new SinterFixture(
            folder,
            Scenario.still(),
            "every 10m",
            "every 30d",
            "mode: auto",
            "mode: advisory",
            "maxStep: 25",
            "maxStep: 300");
    Decision advice = sinter.plant.run(5).last();
    assertThat(advice.result().outputs().get("feed.indian")).isGreaterThan(10);
    sinter.plant.set("Sinter.indian.Weight", 5);
    sinter.plant.run(1);
    assertThat(sinter.plant.decision(advice.id()).outcome()).isEqualTo(Outcome.EXPIRED);
    assertThat(sinter.plant.last().result().outputs().get("feed.indian")).isZero();
  }

  @Test
  void everyDecisionReplaysFromItsRecord() {
    SinterFixture sinter =
        new SinterFixture(folder, Scenario.still().withNoise(true), UNSCHEDULED).settled();
    for (Decision decision : sinter.plant.decisions()) {
      Occasion then = decision.occasion();
      Mistakes mistakes = new Mistakes();
      Unit unit =
          new SinterKind()
              .read(
                  YamlFile.parse(
                      then.basis().model(), folder.resolve("gone/x.yaml"), Map.of(), mistakes));
      mistakes.throwIfAny();

      Answer again = unit.solve(question(then));
      assertThat(again.outputs()).isEqualTo(decision.result().outputs());
      assertThat(Json.write(unit.model())).isEqualTo(then.basis().model());
    }
    assertThat(sinter.plant.decisions()).hasSizeGreaterThan(2);
  }
}
