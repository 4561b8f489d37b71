package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kind.cobalt.ReferencePlant.fed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateTest {
  private static final Path PLANT = Examples.FOLDER.resolve("cobalt-feedback-plant.yaml");

  /** Six days of the example's export. */
  private static final List<String> SHORT =
      Examples.text("cobalt-export.csv").lines().limit(865).toList();

  @TempDir Path folder;

  @Test
  void aMonthOfExcitedDataGivesTheSimulatorsConstantsFromAWrongStart() throws IOException {
    Path export =
        write("export.csv", SimulatedExports.of(fed(ReferenceFeeds.month()), 30, 8, true));
    Path start = write("start.yaml", SimulatedExports.WRONG_START);
    CommandRun run =
        CommandRun.run(
            "calibrate", start, export, "--json", "--out", folder.resolve("fitted.yaml"));

    JsonNode result = run.json();
    assertThat(run.status()).isZero();
    assertThat(result.get("status").asText()).isEqualTo("fitted");
    assertThat(result.get("constants")).hasSize(SimulatedExports.TRUTH.size());
    for (JsonNode constant : result.get("constants")) {
      double low = constant.get("low").asDouble();
      double high = constant.get("high").asDouble();
      assertThat(SimulatedExports.TRUTH.get(constant.get("name").asText()))
          .as("%s", constant)
          .isBetween(low, high);
      assertThat(high / low).isLessThan(1.6);
    }
    JsonNode corrected = result.get("heldOut").get(1);
    assertThat(corrected.get("errorPercent").asDouble()).isBetween(2.5, 5.0);
    assertThat(corrected.get("beforePercent").asDouble()).isGreaterThan(10);
    assertThat(result.get("remarks").toString()).contains("mixing: stirred");

    Path problem =
        write(
            "problem.yaml",
            Examples.edit(
                Examples.text("cobalt-problem.yaml"), "cobalt-model.yaml", "fitted.yaml"));
    assertThat(CommandRun.run("solve", problem).status()).isZero();
  }

  @Test
  void quietDataIsRefusedThoughItsProbesJitter() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String quiet =
        SimulatedExports.of(fed(ReferenceFeeds.month()), 4, 0, true)
            .lines()
            .map(row -> row.replace("-608.0", String.valueOf(-608 + 2 * random.nextGaussian())))
            .collect(Collectors.joining("\n"));
    Path model = folder.resolve("fitted.yaml");
    CommandRun run = CommandRun.run("calibrate", PLANT, write("quiet.csv", quiet), "--out", model);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("too quiet", "cannot determine orpSensitivity", "Step each");
    assertThat(model).doesNotExist();
  }

  @Test
  void withNoZincMetersTheUtilisationsAreKeptAndItSaysSo() throws IOException {
    CommandRun run = calibrate(row -> row.replaceAll("(,[^,]*){4}$", ""));

    assertThat(run.json().get("status").asText()).isEqualTo("partial");
    assertThat(run.json().get("undetermined").toString()).contains("utilisation.1", "zinc.N");
    assertThat(run.json().get("model").asText())
        .contains("utilisation: 0.0116", "did not determine", "labDelay: 30m");
  }

  @Test
  void wildResultsBadCellsAndAGapLeaveTheFitWhereItWas() throws IOException {
    JsonNode clean = calibrate(row -> row).json();
    String spoilt =
        IntStream.range(0, SHORT.size())
            .filter(i -> i < 300 || i > 340)
            .mapToObj(
                i -> {
                  String[] cells = SHORT.get(i).split(",", -1);
                  cells[1] = i % 97 == 50 ? "Bad" : cells[1];
                  cells[4] = i >= 124 && i < 136 ? "48" : cells[4];
                  return String.join(",", cells);
                })
            .collect(Collectors.joining("\n"));
    CommandRun run = CommandRun.run("calibrate", PLANT, write("spoilt.csv", spoilt), "--json");

    assertThat(run.err()).contains("Bad");
    assertThat(run.json().get("remarks").toString()).contains("left out as wild: 1");
    for (int i = 0; i < clean.get("constants").size(); i++) {
      JsonNode was = clean.get("constants").get(i);
      assertThat(run.json().get("constants").get(i).get("value").asDouble())
          .isBetween(was.get("low").asDouble(), was.get("high").asDouble());
    }
  }

  @Test
  void aColumnOfSamplingTimesOverridesAWrongDelay() throws IOException {
    StringBuilder timed = new StringBuilder(SHORT.get(0) + ",outletCobaltTime\n");
    for (int i = 1; i < SHORT.size(); i++) {
      String sampled = i % 12 == 4 ? SHORT.get(i - 3).substring(0, 16) : "";
      timed.append(SHORT.get(i)).append(',').append(sampled).append('\n');
    }
    Path late = write("plant.yaml", ReferencePlant.withModel("labDelay: 30m", "labDelay: 3h"));
    JsonNode result =
        CommandRun.run("calibrate", late, write("timed.csv", timed.toString()), "--json").json();

    assertThat(result.at("/constants/4/value").asDouble())
        .isCloseTo(calibrate(row -> row).json().at("/constants/4/value").asDouble(), within(1e-5));
  }

  @Test
  void tooFewResultsAreRefused() throws IOException {
    CommandRun run =
        CommandRun.run(
            "calibrate", PLANT, write("day.csv", String.join("\n", SHORT.subList(0, 145))));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("12 usable outlet results", "needs 24");
  }

  @Test
  void mistakesAreNamedAndNoModelIsOverwritten() throws IOException {
    Path renamed =
        write("tags.csv", String.join("\n", SHORT.subList(0, 9)).replace("flow", "FT101"));
    Path kept = write("kept.yaml", "mine");

    assertBadInput(CommandRun.run("calibrate", PLANT, renamed), "tags.csv", "flow");
    assertThat(CommandRun.run("calibrate", PLANT, renamed, "--column", "flow=FT101").status())
        .isEqualTo(1);
    Path described = write("export.yaml", "history: tags.csv\ncolumns: {flow: FT101}");
    assertThat(CommandRun.run("calibrate", PLANT, described).status()).isEqualTo(1);
    assertBadInput(CommandRun.run("calibrate", PLANT, folder.resolve("none.csv")), "none.csv");
    assertBadInput(CommandRun.run("calibrate", PLANT, renamed, "--loop", "purify"), "purification");
    assertBadInput(CommandRun.run("calibrate", PLANT, renamed, "--out", kept), "exists already");
    assertBadInput(
        CommandRun.run("calibrate", Examples.FOLDER.resolve("formula-plant.yaml"), renamed),
        "formula");
    assertThat(kept).hasContent("mine");
  }

  private static void assertBadInput(CommandRun run, String... words) {
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(words).doesNotContain("Exception");
  }

  private CommandRun calibrate(UnaryOperator<String> edit) throws IOException {
    String text = SHORT.stream().map(edit).collect(Collectors.joining("\n"));
    return CommandRun.run("calibrate", PLANT, write("export.csv", text), "--json");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
