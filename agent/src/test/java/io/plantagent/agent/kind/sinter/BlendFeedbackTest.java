package io.plantagent.agent.kind.sinter;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.RecordFields;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.trial.Trial;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.config.scenario.SinterSettings.Moisture;
import io.plantagent.config.scenario.SinterSettings.Refills;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example loop, whose table gives each bought ore half a point less silica than it has. */
class BlendFeedbackTest {
  private static final String TRUE_TABLE = Examples.text("sinter-materials.csv");
  private static final String WRONG_TABLE =
      Examples.edit(
          TRUE_TABLE,
          "61.6,3.8",
          "61.6,3.3",
          "62.6,4.2",
          "62.6,3.7",
          "57.2,6.1",
          "57.2,5.6",
          "65.1,1.8",
          "65.1,1.3",
          "58.1,5.3",
          "58.1,4.8",
          "66.0,6.8",
          "66.0,6.3");
  private static final String LAB = "nsu=urn:plant-agent:simulator;s=Sinter.Lab";
  private static final String TAGS =
      "measured.SiO2: {node: \"%1$sSiO2\"}\n      measured.CaO: {node: \"%1$sCaO\"}\n      measuredTime: {node: \"%1$sTime\"}"
          .formatted(LAB);

  @TempDir Path folder;

  private SinterFixture start(String table, String inputs, String... edits) {
    Duration delay = Duration.ofMinutes(30);
    Scenario scenario =
        Scenario.still()
            .withTimeScale(600)
            .withSinter(
                new SinterSettings(
                    Moisture.STILL,
                    Refills.PROMPT,
                    Map.of(),
                    null,
                    delay,
                    new SinterSettings.Laboratory(Duration.ofHours(1), delay, 0)));
    return new SinterFixture(
        folder,
        scenario,
        () -> prepare(table),
        Stream.concat(Stream.of(plantEdits(inputs)), Stream.of(edits)).toArray(String[]::new));
  }

  private static String[] plantEdits(String inputs) {
    return new String[] {
      "timeScale: 60",
      "timeScale: 600",
      "every 10m",
      "every 20m",
      "bin.pilbara:",
      inputs + "\n      bin.pilbara:"
    };
  }

  private void prepare(String table) {
    SinterFixture.write(folder.resolve("sinter-materials.csv"), table);
    SinterFixture.write(
        folder.resolve("sinter-model.yaml"),
        Examples.text("sinter-model.yaml") + "frontPoints: 2\nstrandDelay: 30m\nlabDelay: 30m\n");
  }

  private static void runHours(SinterFixture sinter, int hours) {
    sinter.plant.runPlantTime(Duration.ofHours(hours));
  }

  private static LabCorrection correction(SinterFixture sinter) {
    return RecordFields.as(sinter.plant.last().occasion().state(), BlendTrackerState.class)
        .correction();
  }

  private static void assertPredictionIsTrue(SinterFixture sinter) {
    BlendDetails details = BlendDetails.of(requireNonNull(sinter.plant.last().result()));
    assertThat(details.chemistry().get("CaO/SiO2"))
        .isCloseTo(sinter.number("Basicity"), within(0.02));
    assertThat(sinter.number("Basicity")).isBetween(1.85, 2.05);
  }

  @Test
  void aWrongTableIsCorrectedOnceThroughARestartAndItsOwnCorrection() {
    SinterFixture sinter = start(WRONG_TABLE, TAGS);
    runHours(sinter, 8);
    assertPredictionIsTrue(sinter);
    double offset = requireNonNull(correction(sinter).offsets().get("SiO2"));
    assertThat(offset).isBetween(0.3, 0.4);
    assertThat(sinter.plant.last().reason())
        .contains("The laboratory corrects the table by SiO2 +0.3", "The margins inside");

    sinter.restart().plant.run(2);
    assertThat(correction(sinter).offsets().get("SiO2")).isCloseTo(offset, within(0.01));

    sinter.save(TRUE_TABLE);
    for (int hour = 0; hour < 4; hour++) {
      assertThat(correction(sinter).offsets().get("SiO2")).isCloseTo(0, within(0.03));
      runHours(sinter, 1);
      assertPredictionIsTrue(sinter);
    }
    assertThat(sinter.alarms()).isEmpty();
  }

  @Test
  void aNewAssayInTheTableIsActedOnAtOnce() {
    SinterFixture sinter = start(TRUE_TABLE, TAGS);
    runHours(sinter, 4);
    List<Double> before = sinter.feeds();
    sinter.save(WRONG_TABLE);
    assertThat(correction(sinter).offsets().get("SiO2")).isCloseTo(0, within(0.01));
    assertThat(sinter.feeds()).isNotEqualTo(before);
  }

  @Test
  void resultsTooFarFromTheTableHoldTheLoopWhereItStands() {
    SinterFixture sinter = start(TRUE_TABLE, TAGS);
    runHours(sinter, 4);
    sinter.plant.set("Sinter.LabSiO2", 8.5);
    runHours(sinter, 5);
    assertThat(sinter.plant.last().outcome()).isEqualTo(Outcome.HELD);
    assertThat(sinter.plant.last().reason()).contains("too far from the table's SiO2");
    assertThat(sinter.number("Basicity")).isBetween(1.85, 2.05);
  }

  @Test
  void aMaterialThatIsAddedByHandCountsInThePrediction() {
    String plant = Examples.text("sinter-plant.yaml");
    String returns =
        plant.substring(
            plant.indexOf("      feed.returns:"), plant.indexOf("      feed.limestone:"));
    SinterFixture sinter = start(TRUE_TABLE, TAGS, returns, "", "mode: auto", "mode: shadow");
    runHours(sinter, 2);
    assertThat(correction(sinter).offsets().get("CaO")).isNotZero().isCloseTo(0, within(1e-3));
  }

  private static String feeder(String material, String next) {
    String plant = Examples.text("sinter-plant.yaml");
    return plant.substring(
        plant.indexOf("      feed." + material + ":"), plant.indexOf("      feed." + next + ":"));
  }

  @Test
  void nothingIsLearnedWhileTheSharesOfTwoHandFedMaterialsAreUnknown() {
    SinterFixture sinter =
        start(
            TRUE_TABLE,
            TAGS,
            feeder("returns", "limestone"),
            "",
            feeder("quicklime", "dolomite"),
            "",
            "mode: auto",
            "mode: shadow");
    runHours(sinter, 1);
    assertThat(correction(sinter).offsets()).containsEntry("SiO2", 0.0).containsEntry("CaO", 0.0);
  }

  @Test
  void aRateThatWasOnlyLoggedInShadowIsNotTakenAsAddedByHand() {
    SinterFixture sinter =
        start(TRUE_TABLE, TAGS, feeder("quicklime", "dolomite"), "", "mode: auto", "mode: shadow");
    runHours(sinter, 1);
    sinter.plant.loop().setMode(Mode.ADVISORY, "a test");
    runHours(sinter, 2);
    sinter.plant.set("Sinter.LabCaO", sinter.number("LabCaO") + 0.01);
    sinter.plant.runPlantTime(Duration.ofMinutes(20));
    assertThat(correction(sinter).offsets().get("CaO")).isCloseTo(0, within(0.05));
  }

  @Test
  void aMaterialWhoseFeederLeavesTheFileIsNotTakenAsStopped() {
    String returns = feeder("returns", "limestone");
    SinterFixture sinter = start(TRUE_TABLE, TAGS, returns, "");
    runHours(sinter, 2);
    sinter.plant.loop().setMode(Mode.ADVISORY, "a test");
    // The loop now gives advice, and nobody accepts it.
    sinter.editModel(
        "MgO: [1.6, 2.4]",
        "MgO: [2.2, 2.4]",
        "frontPoints:",
        "handFed: [returns, quicklime]\nfrontPoints:");
    double before = correction(sinter).offsets().getOrDefault("CaO", 0.0);
    sinter.restartWith(
        Stream.concat(
                Stream.of(plantEdits(TAGS)),
                Stream.of(returns, "", feeder("quicklime", "dolomite"), ""))
            .toArray(String[]::new));
    runHours(sinter, 4);
    sinter.plant.set("Sinter.LabCaO", sinter.number("LabCaO") + 0.01);
    sinter.plant.runPlantTime(Duration.ofMinutes(20));
    assertThat(correction(sinter).offsets().get("CaO"))
        .isCloseTo(0, within(Math.abs(before) + 0.1));
  }

  @Test
  void aTableThatLosesAMeasuredColumnIsNotUsed() {
    SinterFixture sinter = start(TRUE_TABLE, TAGS.replace("measured.CaO", "measured.P"));
    sinter.editModel("  P: [0, 0.085]\n", "").restart().plant.run(2);
    sinter.save(TRUE_TABLE.replace(",P,", ",Zn,"));
    assertThat(sinter.alarms()).singleElement().asString().contains("no column for P");
  }

  @Test
  void aLaboratoryNeedsTheFeeders() {
    String plant = Examples.text("sinter-plant.yaml");
    assertThatThrownBy(
            () ->
                start(
                    TRUE_TABLE,
                    TAGS,
                    plant.substring(plant.indexOf("    outputs:")),
                    "",
                    "mode: auto",
                    "mode: shadow"))
        .hasMessageContaining("cannot see which blend made a sample");
  }

  @Test
  void manualEntriesCorrectTheBlendAndEveryDecisionReplays() {
    Examples.copyTo(folder);
    prepare(WRONG_TABLE);
    SinterFixture.write(
        folder.resolve("sinter-plant.yaml"),
        Examples.edit(
            Examples.text("sinter-plant.yaml"), plantEdits("measured.SiO2: {manual: true}")));
    SinterFixture.write(
        folder.resolve("trial.yaml"),
        """
        plant: sinter-plant.yaml
        baseline: none
        duration: 8h
        sinter: {refills: prompt, strandDelay: 30m, laboratory: {every: 1h, delay: 20m, error: 0.3%}}
        operator:
          - {enters: measured.SiO2, from: Sinter.LabSiO2, sampledAt: Sinter.LabTime, after: 10m}
        expect:
          - {decisions: written, atLeast: 1, saying: corrects the table by SiO2 +0.3}
          - {tag: Sinter.Basicity, between: [1.85, 2.05], from: 6h}
          - {alarms: none}
          - {replays: same}
        """);
    assertThat(Trial.read(folder.resolve("trial.yaml")).run().missed()).isEmpty();
  }

  @Test
  void offsetsAndMarginsReachEveryLimitAndOnlyThoseThatClashShrink() {
    Examples.copyTo(folder);
    Unit unit =
        new SinterKind()
            .readForLoop(YamlFile.read(folder.resolve("sinter-model.yaml"), new Mistakes()));
    LabCorrection correction =
        new LabCorrection(
            Map.of("CaO", -0.4, "S", 0.002, "TFe", 0.3),
            Map.of("CaO/SiO2", 0.05, "TFe", 0.6, "Al2O3", 0.2),
            List.of(),
            List.of());
    for (double target : List.of(55.5, 57.9)) {
      Question plain =
          Question.of(
              Map.of("feedRate", 600.0, "tfeTarget", target),
              SolverSettings.DEFAULT,
              SolveControl.starting(Duration.ofMinutes(1), new VirtualClocks(), () -> false));
      Answer answer =
          unit.solve(
              new Question(
                  plain.inputs(),
                  Map.of(),
                  Map.of(),
                  Question.stateOf(new BlendTrackerState(false, Map.of(), false, correction)),
                  plain.solver(),
                  plain.watch()));
      BlendDetails details = BlendDetails.of(answer);
      MixBalance table =
          CurrentBlendProblem.of(((SinterUnit) unit).sinterModel(), plain).mix(answer.outputs());
      correction
          .offsets()
          .forEach(
              (assay, offset) ->
                  assertThat(details.chemistry().get(assay))
                      .isCloseTo(table.grade(assay) + offset, within(1e-9)));

      LimitMargins.Report margins = requireNonNull(details.margins());

      assertThat(margins.shrunk())
          .isEqualTo(target == 55.5 ? List.of() : List.of("TFe", "CaO/SiO2"));
      assertThat(margins.kept().get("Al2O3")).isEqualTo(0.2);
      assertThat((table.grade("CaO") - 0.4) / table.grade("SiO2"))
          .isCloseTo(1.95, within(0.1 - requireNonNull(margins.kept().get("CaO/SiO2")) + 1e-6));
      assertThat(table.grade("TFe") + 0.3)
          .isGreaterThan(target + requireNonNull(margins.kept().get("TFe")) - 1e-6);
      assertThat(margins.cost()).isPositive();
    }
  }
}
