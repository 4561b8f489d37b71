package io.plantagent.agent.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.Watch;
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
    Strand strand = new Strand(folder, Scenario.still(), UNSCHEDULED).settled();
    strand.plant.set("Sinter.yandi.Supplied", false);
    assertThat(strand.feed("yandi")).isGreaterThan(100);
    for (int minute = 0; minute < 9 * 60; minute++) {
      strand.plant.run(1);
      strand.assertChemistryWithin(1e-3);
      assertThat(strand.number("yandi.Weight")).isGreaterThan(30);
      assertThat(strand.total()).isCloseTo(600, within(1e-3));
      assertThat(strand.feeds()).allMatch(rate -> rate == 0 || rate >= 10);
    }
    assertThat(strand.feed("yandi")).isZero();
    assertThat(strand.plant.decisions()).noneMatch(decision -> decision.outcome() == Outcome.HELD);

    int before = strand.plant.decisions().size();
    strand.plant.set("Sinter.yandi.Supplied", true);
    strand.plant.run(20);
    assertThat(strand.since(before))
        .anyMatch(decision -> decision.occasion().why().contains("yandi bin has been refilled"));
    assertThat(strand.feed("yandi")).isGreaterThan(100);
  }

  @Test
  void theUsualPlantStaysFedForAShift() {
    Strand strand = new Strand(folder, Scenario.defaults());
    for (int minute = 0; minute < 8 * 60; minute++) {
      strand.plant.run(1);
      // Each feeder errs by up to 1.25%, which the blend knows nothing of.
      strand.assertChemistryWithin(0.03);
      assertThat(Strand.MATERIALS).allMatch(name -> strand.number(name + ".Weight") > 20);
    }
    assertThat(strand.plant.decisions()).noneMatch(decision -> decision.outcome() == Outcome.HELD);
    assertThat(strand.plant.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aLoadCellsNoiseTriggersNothingEvenOnABinThatBinds() {
    Strand strand = new Strand(folder, Scenario.still(), UNSCHEDULED);
    strand.plant.set("Sinter.yandi.Weight", 100);
    strand.settled();
    assertThat(strand.feed("yandi")).isCloseTo(70, within(0.6));
    int before = strand.plant.decisions().size();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100; i++) {
      strand.plant.set("Sinter.yandi.Weight", 100 + random.nextDouble(-3, 3));
      strand.plant.run(0.3);
    }
    assertThat(strand.since(before)).isEmpty();
    strand.plant.set("Sinter.yandi.Weight", 98);
    assertThat(strand.plant.run(0.3).decide().outcome()).isEqualTo(Outcome.UNCHANGED);

    strand.plant.set("Sinter.yandi.Weight", 60);
    strand.plant.run(4);
    assertThat(strand.plant.last().occasion().why())
        .isEqualTo("the yandi bin is running low, at 60 t");
    assertThat(strand.feed("yandi")).isCloseTo(30, within(0.6));
  }

  @Test
  void aTrivialSavingDoesNotMoveTheFeedersAndARealOneDoes() {
    Strand strand = new Strand(folder, Scenario.still(), UNSCHEDULED).settled();
    List<Double> before = strand.feeds();
    double breakEven =
        SinterTables.breakEven(strand.plant.last().result(), "carajas").orElseThrow();
    strand.plant.set("Sinter.carajas.Price", breakEven - 1);
    Decision trivial = strand.plant.run(2).last();
    assertThat(trivial.outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(trivial.reason()).contains("would save too little");
    assertThat(trivial.result().bound()).isLessThan(trivial.result().objective());
    assertThat(strand.feeds()).isEqualTo(before);

    strand.plant.set("Sinter.FeedRate", 610);
    strand.settled();
    assertThat(strand.total()).isCloseTo(610, within(1e-3));
    assertThat(strand.feed("carajas")).isZero();

    strand.plant.set("Sinter.carajas.Price", breakEven - 60);
    Answer best = strand.settled().plant.last().result();
    assertThat(best.status()).isEqualTo(Answer.Status.OPTIMAL);
    assertThat(strand.feed("carajas"))
        .isPositive()
        .isCloseTo(best.outputs().get("feed.carajas"), within(0.5));
  }

  @Test
  void aColdStartRampsUpToTheFeedRate() {
    Strand strand = new Strand(folder, Scenario.still(), UNSCHEDULED);
    Strand.MATERIALS.forEach(name -> strand.plant.set("Sinter." + name + ".Setpoint", 0));
    strand.settled().plant.run(5);
    assertThat(strand.total()).isCloseTo(600, within(1e-3));
    strand.assertChemistryWithin(1e-3);
  }

  @Test
  void theConsoleShowsWhatTheSimulatorMeasures() {
    Strand strand = new Strand(folder, Scenario.still(), "mode: auto", "mode: shadow");
    Decision last = strand.plant.run(5).last();
    Occasion then = last.occasion();
    Unit unit =
        new SinterKind().read(YamlFile.read(folder.resolve("sinter-model.yaml"), new Mistakes()));
    Question now = question(then);
    assertThat(unit.headline(now, last.result()).orElseThrow().value())
        .isCloseTo(strand.number("TFe"), within(1e-4));
    assertThat(unit.spend(now, last.result()).orElseThrow().perHour())
        .isCloseTo(600 * strand.number("Cost"), within(0.1));
    assertThat(unit.figures(now, last.result()))
        .extracting(Figure::title)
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
        Watch.starting(null, Clocks.SYSTEM, () -> false));
  }

  @Test
  void aBlockedBinIsBlendedOut() {
    Strand strand = new Strand(folder, Scenario.still(), UNSCHEDULED).settled();
    strand.plant.set("Sinter.yandi.Blocked", true);
    strand.plant.run(15);
    assertThat(strand.feed("yandi")).isZero();
    assertThat(strand.total()).isCloseTo(600, within(1e-3));
    strand.settled().plant.run(5);
    strand.assertChemistryWithin(1e-3);
  }

  @Test
  void aBadBinWeightHoldsTheLoopButABadMoistureFallsBackToTheTable() {
    Strand strand = new Strand(folder, Scenario.still()).settled();
    strand.plant.inject(new Fault.Quality("Sinter.yandi.Moisture", Status.BAD));
    assertThat(strand.plant.run(1).decide().reason())
        .contains("moisture.yandi", "the table's moisture");
    assertThat(strand.plant.last().outcome()).isEqualTo(Outcome.UNCHANGED);
    strand.plant.inject(new Fault.Quality("Sinter.yandi.Weight", Status.BAD));
    assertThat(strand.plant.run(1).decide().outcome()).isEqualTo(Outcome.HELD);
    assertThat(strand.plant.last().reason()).contains("bin.yandi");
  }

  @Test
  void withNoBlendTheLoopHoldsSaysWhyAndResumesOnARefill() {
    Strand strand = new Strand(folder, Scenario.still(), UNSCHEDULED).settled();
    List<Double> before = strand.feeds();
    strand.plant.set("Sinter.dolomite.Weight", 20);
    assertThat(strand.plant.run(2).last().outcome()).isEqualTo(Outcome.HELD);
    assertThat(strand.plant.last().reason()).contains("dolomite bin", "MgO minimum");
    assertThat(strand.plant.flag("Sinter.Alarm")).isTrue();
    assertThat(strand.feeds()).isEqualTo(before);
    strand.plant.set("Sinter.dolomite.Weight", 500);
    assertThat(strand.plant.run(3).last().outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(strand.plant.flag("Sinter.Alarm")).isFalse();
  }

  @Test
  void adviceExpiresWhenItsBinRunsLow() {
    Strand strand =
        new Strand(
            folder,
            Scenario.still(),
            "every 10m",
            "every 30d",
            "mode: auto",
            "mode: advisory",
            "maxStep: 25",
            "maxStep: 300");
    Decision advice = strand.plant.run(5).last();
    assertThat(advice.result().outputs().get("feed.indian")).isGreaterThan(10);
    strand.plant.set("Sinter.indian.Weight", 5);
    strand.plant.run(1);
    assertThat(strand.plant.decision(advice.id()).outcome()).isEqualTo(Outcome.EXPIRED);
    assertThat(strand.plant.last().result().outputs().get("feed.indian")).isZero();
  }

  @Test
  void everyDecisionReplaysFromItsRecord() {
    Strand strand = new Strand(folder, Scenario.still().withNoise(true), UNSCHEDULED).settled();
    for (Decision decision : strand.plant.decisions()) {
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
    assertThat(strand.plant.decisions()).hasSizeGreaterThan(2);
  }
}
