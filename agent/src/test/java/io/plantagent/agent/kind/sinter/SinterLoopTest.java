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
    SinterFixture sinterFixture =
        new SinterFixture(folder, Scenario.still(), UNSCHEDULED).settled();
    sinterFixture.plant.set("Sinter.yandi.Supplied", false);
    assertThat(sinterFixture.feed("yandi")).isGreaterThan(100);
    for (int minute = 0; minute < 9 * 60; minute++) {
      sinterFixture.plant.run(1);
      sinterFixture.assertChemistryWithin(1e-3);
      assertThat(sinterFixture.number("yandi.Weight")).isGreaterThan(30);
      assertThat(sinterFixture.total()).isCloseTo(600, within(1e-3));
      assertThat(sinterFixture.feeds()).allMatch(rate -> rate == 0 || rate >= 10);
    }
    assertThat(sinterFixture.feed("yandi")).isZero();
    assertThat(sinterFixture.plant.decisions())
        .noneMatch(decision -> decision.outcome() == Outcome.HELD);

    int before = sinterFixture.plant.decisions().size();
    sinterFixture.plant.set("Sinter.yandi.Supplied", true);
    sinterFixture.plant.run(20);
    assertThat(sinterFixture.since(before))
        .anyMatch(decision -> decision.occasion().why().contains("yandi bin has been refilled"));
    assertThat(sinterFixture.feed("yandi")).isGreaterThan(100);
  }

  @Test
  void theUsualPlantStaysFedForAShift() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.defaults());
    for (int minute = 0; minute < 8 * 60; minute++) {
      sinterFixture.plant.run(1);
      // Each feeder errs by up to 1.25%, which the blend knows nothing of.
      sinterFixture.assertChemistryWithin(0.03);
      assertThat(SinterFixture.MATERIALS)
          .allMatch(name -> sinterFixture.number(name + ".Weight") > 20);
    }
    assertThat(sinterFixture.plant.decisions())
        .noneMatch(decision -> decision.outcome() == Outcome.HELD);
    assertThat(sinterFixture.plant.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aLoadCellsNoiseTriggersNothingEvenOnABinThatBinds() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.still(), UNSCHEDULED);
    sinterFixture.plant.set("Sinter.yandi.Weight", 100);
    sinterFixture.settled();
    assertThat(sinterFixture.feed("yandi")).isCloseTo(70, within(0.6));
    int before = sinterFixture.plant.decisions().size();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100; i++) {
      sinterFixture.plant.set("Sinter.yandi.Weight", 100 + random.nextDouble(-3, 3));
      sinterFixture.plant.run(0.3);
    }
    assertThat(sinterFixture.since(before)).isEmpty();
    sinterFixture.plant.set("Sinter.yandi.Weight", 98);
    assertThat(sinterFixture.plant.run(0.3).decide().outcome()).isEqualTo(Outcome.UNCHANGED);

    sinterFixture.plant.set("Sinter.yandi.Weight", 60);
    sinterFixture.plant.run(4);
    assertThat(sinterFixture.plant.last().occasion().why())
        .isEqualTo("the yandi bin is running low, at 60 t");
    assertThat(sinterFixture.feed("yandi")).isCloseTo(30, within(0.6));
  }

  @Test
  void aTrivialSavingDoesNotMoveTheFeedersAndARealOneDoes() {
    SinterFixture sinterFixture =
        new SinterFixture(folder, Scenario.still(), UNSCHEDULED).settled();
    List<Double> before = sinterFixture.feeds();
    double breakEven =
        SinterTables.breakEven(sinterFixture.plant.last().result(), "carajas").orElseThrow();
    sinterFixture.plant.set("Sinter.carajas.Price", breakEven - 1);
    Decision trivial = sinterFixture.plant.run(2).last();
    assertThat(trivial.outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(trivial.reason()).contains("would save too little");
    assertThat(trivial.result().bound()).isLessThan(trivial.result().objective());
    assertThat(sinterFixture.feeds()).isEqualTo(before);

    sinterFixture.plant.set("Sinter.FeedRate", 610);
    sinterFixture.settled();
    assertThat(sinterFixture.total()).isCloseTo(610, within(1e-3));
    assertThat(sinterFixture.feed("carajas")).isZero();

    sinterFixture.plant.set("Sinter.carajas.Price", breakEven - 60);
    Answer best = sinterFixture.settled().plant.last().result();
    assertThat(best.status()).isEqualTo(Answer.Status.OPTIMAL);
    assertThat(sinterFixture.feed("carajas"))
        .isPositive()
        .isCloseTo(best.outputs().get("feed.carajas"), within(0.5));
  }

  @Test
  void aColdStartRampsUpToTheFeedRate() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.still(), UNSCHEDULED);
    SinterFixture.MATERIALS.forEach(
        name -> sinterFixture.plant.set("Sinter." + name + ".Setpoint", 0));
    sinterFixture.settled().plant.run(5);
    assertThat(sinterFixture.total()).isCloseTo(600, within(1e-3));
    sinterFixture.assertChemistryWithin(1e-3);
  }

  @Test
  void theConsoleShowsWhatTheSimulatorMeasures() {
    SinterFixture sinterFixture =
        new SinterFixture(folder, Scenario.still(), "mode: auto", "mode: shadow");
    Decision last = sinterFixture.plant.run(5).last();
    Occasion then = last.occasion();
    Unit unit =
        new SinterKind().read(YamlFile.read(folder.resolve("sinter-model.yaml"), new Mistakes()));
    Question now = question(then);
    assertThat(unit.presenter().keyIndicator(now, last.result()).orElseThrow().value())
        .isCloseTo(sinterFixture.number("TFe"), within(1e-4));
    assertThat(unit.presenter().consumption(now, last.result()).orElseThrow().perHour())
        .isCloseTo(600 * sinterFixture.number("Cost"), within(0.1));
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
    SinterFixture sinterFixture =
        new SinterFixture(folder, Scenario.still(), UNSCHEDULED).settled();
    sinterFixture.plant.set("Sinter.yandi.Blocked", true);
    sinterFixture.plant.run(15);
    assertThat(sinterFixture.feed("yandi")).isZero();
    assertThat(sinterFixture.total()).isCloseTo(600, within(1e-3));
    sinterFixture.settled().plant.run(5);
    sinterFixture.assertChemistryWithin(1e-3);
  }

  @Test
  void aBadBinWeightHoldsTheLoopButABadMoistureFallsBackToTheTable() {
    SinterFixture sinterFixture = new SinterFixture(folder, Scenario.still()).settled();
    sinterFixture.plant.inject(new Fault.Quality("Sinter.yandi.Moisture", Status.BAD));
    assertThat(sinterFixture.plant.run(1).decide().reason())
        .contains("moisture.yandi", "the table's moisture");
    assertThat(sinterFixture.plant.last().outcome()).isEqualTo(Outcome.UNCHANGED);
    sinterFixture.plant.inject(new Fault.Quality("Sinter.yandi.Weight", Status.BAD));
    assertThat(sinterFixture.plant.run(1).decide().outcome()).isEqualTo(Outcome.HELD);
    assertThat(sinterFixture.plant.last().reason()).contains("bin.yandi");
  }

  @Test
  void withNoBlendTheLoopHoldsSaysWhyAndResumesOnARefill() {
    SinterFixture sinterFixture =
        new SinterFixture(folder, Scenario.still(), UNSCHEDULED).settled();
    List<Double> before = sinterFixture.feeds();
    sinterFixture.plant.set("Sinter.dolomite.Weight", 20);
    assertThat(sinterFixture.plant.run(2).last().outcome()).isEqualTo(Outcome.HELD);
    assertThat(sinterFixture.plant.last().reason()).contains("dolomite bin", "MgO minimum");
    assertThat(sinterFixture.plant.flag("Sinter.Alarm")).isTrue();
    assertThat(sinterFixture.feeds()).isEqualTo(before);
    sinterFixture.plant.set("Sinter.dolomite.Weight", 500);
    assertThat(sinterFixture.plant.run(3).last().outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(sinterFixture.plant.flag("Sinter.Alarm")).isFalse();
  }

  @Test
  void adviceExpiresWhenItsBinRunsLow() {
    SinterFixture sinterFixture =
        new SinterFixture(
            folder,
            Scenario.still(),
            "every 10m",
            "every 30d",
            "mode: auto",
            "mode: advisory",
            "maxStep: 25",
            "maxStep: 300");
    Decision advice = sinterFixture.plant.run(5).last();
    assertThat(advice.result().outputs().get("feed.indian")).isGreaterThan(10);
    sinterFixture.plant.set("Sinter.indian.Weight", 5);
    sinterFixture.plant.run(1);
    assertThat(sinterFixture.plant.decision(advice.id()).outcome()).isEqualTo(Outcome.EXPIRED);
    assertThat(sinterFixture.plant.last().result().outputs().get("feed.indian")).isZero();
  }

  @Test
  void everyDecisionReplaysFromItsRecord() {
    SinterFixture sinterFixture =
        new SinterFixture(folder, Scenario.still().withNoise(true), UNSCHEDULED).settled();
    for (Decision decision : sinterFixture.plant.decisions()) {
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
    assertThat(sinterFixture.plant.decisions()).hasSizeGreaterThan(2);
  }
}
