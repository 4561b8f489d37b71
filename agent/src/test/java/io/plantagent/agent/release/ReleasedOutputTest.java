package io.plantagent.agent.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.io.TempDir;

/**
 * The commands that need no running agent still print each field and column of a release. Many
 * fields appear only in some answers, so each case here is chosen to bring some out. Seeds and
 * budgets make the cases repeat exactly.
 */
class ReleasedOutputTest {
  private final PrintedFields printed = new PrintedFields();
  @TempDir Path folder;

  @BeforeEach
  void copyExamples() {
    Examples.copyTo(folder);
  }

  @Test
  void solveKeepsItsFieldsForEachKind() throws IOException {
    String cobalt = Examples.text("cobalt-problem.yaml");
    solve("cobalt", cobalt);
    solve("cobalt infeasible", Examples.edit(cobalt, "target: 0.48", "target: 0.001"));
    solve("cobalt search", cobalt + "solver: lealo\nevaluations: 2000\n");

    String sinter = Examples.text("sinter-problem.yaml");
    solve("sinter", Examples.edit(sinter, "bin.yandi: 120", "bin.yandi: 120, bin.indian: 35"));
    solve("sinter infeasible", Examples.edit(sinter, "tfeTarget: 56", "tfeTarget: 58.5"));
    solve("sinter search", sinter + "solver: rd-cmopso\nevaluations: 2000\n");

    solve("furnace", Examples.text("furnace-problem.yaml"));
    solve("caster", "kind: caster\nmodel: caster-model.yaml\nevaluations: 2000\n");

    String formula = Examples.text("formula-problem.yaml");
    solve("formula", formula);
    solve("formula optima", formula + "solver: wsa-ic\nevaluations: 5000\n");
    solve("formula front", Examples.text("formula-front.yaml") + "evaluations: 2000\n");
    solve(
        "formula refused",
        Examples.edit(formula, "demand: 95", "demand: 9500") + "evaluations: 500\n");
    printed.assertStillOffered("output-solve");
  }

  @Test
  void calibrateAndBacktestKeepTheirFields() throws IOException {
    Path plant = folder.resolve("cobalt-feedback-plant.yaml");
    Path export =
        Files.write(
            folder.resolve("export.csv"),
            Examples.text("cobalt-export.csv").lines().limit(600).toList());
    printed.addJson("calibrate", CommandRun.run("calibrate", plant, export, "--json").json());
    printed.addJson(
        "backtest", CommandRun.run("backtest", plant, export, "--every", "1d", "--json").json());
    printed.addCsv(
        "backtest", CommandRun.run("backtest", plant, export, "--every", "1d", "--csv").out());
    printed.assertStillOffered("output-history");
  }

  @Test
  void trialsAndTheirDecisionsKeepTheirFieldsForEachKind() throws IOException {
    // The scenario itself makes inControl lie, so that the referee lists a foul.
    trial(
        "cobalt",
        """
        plant: cobalt-feedback-plant.yaml
        duration: 8h
        measures: {zinc: {mean: Cobalt.R*.Zinc, per: Cobalt.Flow}}
        disturbances:
          - {tag: Cobalt.Enable, step: {to: false}, at: 7h}
          - {tag: Cobalt.InControl, step: {to: true}, at: 7h30m}
        """);

    trial("sinter", "plant: sinter-plant.yaml\nduration: 25m\nbaseline: none\n");
    // No saving is large enough, so the loop keeps its blend when a price rises.
    edit("sinter-model.yaml", "\nminFeed:", "\nminSaving: 20\nminFeed:");
    trial(
        "sinter",
        """
        plant: sinter-plant.yaml
        duration: 1h
        baseline: none
        measures: {cost: {mean: Sinter.Cost}}
        disturbances: [{tag: Sinter.pilbara.Price, step: {by: 80}, at: 40m}]
        """);

    trial("furnace", "plant: furnace-plant.yaml\nduration: 20m\nbaseline: none\n");
    // With no model to start from, the loop identifies one from an operator's step.
    edit("furnace-plant.yaml", "initial: .*", "");
    trial(
        "furnace",
        """
        plant: furnace-plant.yaml
        duration: 3h
        baseline: none
        disturbances: [{tag: Furnace.PowerSetpoint, step: {by: 10}, at: 30m}]
        """);

    edit("caster-plant.yaml", "evaluations: \\d+", "evaluations: 500");
    trial(
        "caster",
        """
        plant: caster-plant.yaml
        duration: 6h
        baseline: none
        disturbances: [{tag: Caster.RH1.Available, step: {to: false}, at: 3h, for: 2h}]
        """);
    trial(
        "formula",
        Examples.text("formula-scenario.yaml")
            + """
            plant: formula-plant.yaml
            duration: 20m
            disturbances: [{tag: Dryer.Demand, step: {to: 999}, at: 10m}]
            """);
    printed.assertStillOffered("output-trial");
  }

  private void edit(String example, String pattern, String replacement) throws IOException {
    String text = Examples.text(example);
    assertThat(text).containsPattern(pattern);
    Files.writeString(folder.resolve(example), text.replaceFirst(pattern, replacement));
  }

  private void solve(String name, String problem) throws IOException {
    Path file = Files.writeString(folder.resolve("problem.yaml"), problem);
    // A busy machine must not cut a search short.
    printed.addJson(name, CommandRun.run("solve", file, "--time-limit", "5m", "--json").json());
    printed.addCsv(name, CommandRun.run("solve", file, "--time-limit", "5m", "--csv").out());
  }

  private void trial(String kind, String scenario) throws IOException {
    Path file = Files.writeString(folder.resolve("trial.yaml"), scenario);
    Path decisions = folder.resolve(kind + ".jsonl");
    printed.addJson(
        "trial", CommandRun.run("trial", file, "--json", "--decisions", decisions).json());
    for (String line : Files.readAllLines(decisions)) {
      printed.addJson(kind + " decision", new ObjectMapper().readTree(line));
    }
  }
}
