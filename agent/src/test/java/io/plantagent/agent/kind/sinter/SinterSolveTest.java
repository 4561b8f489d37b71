package io.plantagent.agent.kind.sinter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example problem through the command line, and users' mistakes in it. */
class SinterSolveTest {
  private static final String TABLE = "sinter-materials.csv";
  private static final String MODEL = "sinter-model.yaml";
  private static final String PROBLEM = "sinter-problem.yaml";

  @TempDir Path folder;

  @BeforeEach
  void copyExamples() {
    Examples.copyTo(folder);
  }

  private void edit(String file, String... oldAndNew) throws IOException {
    Files.writeString(
        folder.resolve(file), Examples.edit(Files.readString(folder.resolve(file)), oldAndNew));
  }

  private CommandRun solve(Object... options) {
    return CommandRun.run(
        Stream.concat(Stream.of("solve", folder.resolve(PROBLEM)), Stream.of(options)).toArray());
  }

  private JsonNode outputs() {
    return solve("--json").json().get("outputs");
  }

  @Test
  void thePlainAnswerSaysWhatBindsAndWhatWouldComeIn() {
    CommandRun run = solve();
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .startsWith("optimal")
        .contains("yandi bin (120 t): ", "TFe target (56%): ", "carajas: ");
    assertThat(outputs().get("feed.yandi").asDouble()).isCloseTo(120 - 30, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sinter-materials.csv | newman,ore        | Pilbara ,ore       | row 3, column 1 (name) = Pilbara: This material is repeated: it is in row 2
          sinter-materials.csv | 4.0,62.6          | 4.0,162.6          | row 3, column 6 (TFe) = 162.6: An assay is a per cent
          sinter-materials.csv | 0.09,0.02         | 900,0.02           | row 3, column 11 (P) = 900: An assay is a per cent
          sinter-materials.csv | ore,835           | ore,               | row 3, column 3 (price): The price is blank
          sinter-materials.csv | ore,835           | ore,n/a            | row 3, column 3 (price) = n/a: This must be a number
          sinter-materials.csv | 835,8.0           | 835,100            | row 3, column 4 (moisture) = 100
          sinter-materials.csv | newman,ore        | ,ore               | row 3, column 1 (name): This is blank
          sinter-materials.csv | newman,ore        | newman,            | row 3, column 16 (groupMax) = 45: This is a share of the material's group
          sinter-materials.csv | 12,18             | 18,12              | row 9, column 14 (max) = 12: This is under the row's minimum of 18
          sinter-materials.csv | ,P,               | ,P (ppm),          | Give this column in per cent
          sinter-materials.csv | moisture           | H2O                | columns: {moisture:
          sinter-model.yaml    | MgO:              | MnO:               | sinter-model.yaml:7: chemistry.MnO = [1.6, 2.4]: The materials table has no assay column MnO. Did you mean MgO?
          sinter-model.yaml    | CaO/SiO2          | CaO/SiO3           | sinter-model.yaml:12: ratios.CaO/SiO3
          sinter-model.yaml    | CaO/SiO2          | CaO+MgO/SiO2       | Write a ratio of assays
          sinter-model.yaml    | fuel:             | fuels:             | sinter-model.yaml:14: groups.fuels = [4, 4.6]: No material in the table is of the group fuels
          sinter-model.yaml    | {S: 88}           | {Zn: 88}           | sinter-model.yaml:15: removal.Zn
          sinter-model.yaml    | {S: 88}           | {S: 188}           | from 0 to 100
          sinter-model.yaml    | MgO:              | tfe:               | This is given twice
          sinter-model.yaml    | minFeed: 10       | minFeed: -1        | minFeed = -1
          sinter-model.yaml    | minFeed: 10       | maxMaterial: 9     | Did you mean maxMaterials?
          sinter-model.yaml    | sinter-materials  | nowhere            | There is no such file
          sinter-problem.yaml  | bin.yandi         | bin.yandy          | sinter-problem.yaml:5: inputs.bin.yandy = 120: Unknown key. Did you mean bin.yandi?
          sinter-problem.yaml  | bin.yandi: 120    | bin.yandi: -120    | A bin holds 0 t or more
          sinter-problem.yaml  | feedRate: 600     | feedRate: 0        | The feed rate is in wet t/h
          """)
  void aMistakeIsNamedWithItsPlace(String file, String right, String wrong, String message)
      throws IOException {
    edit(file, right, wrong);
    CommandRun run = solve();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Exception");
  }

  @Test
  void allMistakesComeAtOnce() throws IOException {
    edit(TABLE, "ore,835", "ore,", "57.2", "572");
    edit(MODEL, "fuel:", "fuels:");
    edit(PROBLEM, "bin.yandi", "bin.yandy");
    assertThat(solve().err().lines()).hasSize(4);
  }

  @Test
  void aBlankAssayIsZeroWithAWarning() throws IOException {
    JsonNode clean = outputs();
    edit(TABLE, "430,0,8.0,0,", "430,,8.0,,");
    assertThat(outputs()).isEqualTo(clean);
    assertThat(solve().err())
        .contains("row 11, column 4 (moisture)", "row 11, column 6 (TFe)", "read as 0");
  }

  @Test
  void aChineseSpreadsheetWithItsOwnHeadersGivesTheSameBlend() throws IOException {
    JsonNode clean = outputs();
    String table =
        Examples.edit(
            Examples.text(TABLE),
            "name,group,price,moisture,LOI",
            "名称,类别,单价,水分,烧损",
            "SiO2",
            " si o2 (%)");
    String withSuppliers =
        table
            .lines()
            .map(line -> (line.startsWith("名称") ? "供应商," : "宝钢,") + line)
            .collect(Collectors.joining("\r\n"));
    Files.writeString(folder.resolve(TABLE), "配料表\r\n\r\n" + withSuppliers, Charset.forName("GBK"));
    edit(
        MODEL,
        "chemistry:",
        "columns: {name: 名称, group: 类别, price: 单价, moisture: 水分, LOI: 烧损}\nchemistry:");
    assertThat(outputs()).isEqualTo(clean);
    assertThat(solve().err()).contains("read as GBK", "(供应商): This column is ignored");
  }

  @Test
  void aLimitColumnUnderAnotherNameIsNotTakenForAnAssay() throws IOException {
    edit(TABLE, ",max,", ",Max share,");
    assertThat(solve().err()).contains("columns: {max: Max share}");
  }

  @Test
  void aSlipInAGroupsNameGetsAWarning() throws IOException {
    edit(TABLE, "newman,ore", "newman,Ores.");
    assertThat(solve().err()).contains("row 3, column 2 (group) = Ores.", "another group than ore");
  }

  @Test
  void liveMoistureAndPricesReplaceTheTables() throws IOException {
    edit(PROBLEM, "}", ", price.carajas: 700, moisture.pilbara: 12}");
    JsonNode live = outputs();
    edit(PROBLEM, ", price.carajas: 700, moisture.pilbara: 12}", "}");
    assertThat(outputs()).isNotEqualTo(live);
    edit(TABLE, "ore,948", "ore,700", "812,9.0", "812,12");
    assertThat(outputs()).isEqualTo(live);
  }

  @Test
  void aTargetOutOfReachGetsTheHighestThatIsNot() throws IOException {
    JsonNode front = solve("--json").json().at("/details/front");
    edit(PROBLEM, "tfeTarget: 56", "tfeTarget: 61");
    JsonNode change = solve("--json").json().at("/details/relaxation/0");
    assertThat(change.get("setting").asText()).isEqualTo("tfeTarget");
    assertThat(change.get("to").asDouble())
        .isCloseTo(front.get(front.size() - 1).get("tfe").asDouble(), within(1e-3));
    assertThat(solve("--csv").out()).contains("least change", "tfeTarget,61.0", "58.227");
  }

  @Test
  void theReportDrawsTheAnswerAndKeepsNamesAsText() throws IOException {
    edit(TABLE, "newman", "<b>new&man");
    solve("--report", folder.resolve("report.html"));
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains(
            "Cost against iron",
            "chosen blend",
            "The blend",
            "Chemistry against its limits",
            "Materials left out",
            "&lt;b&gt;new&amp;man")
        .doesNotContain("<b>", "(outside)");
  }

  @Test
  void theSecondOpinionCatchesAWrongAnswer() {
    BoundProblemFile problem =
        BoundProblemFile.read(YamlFile.read(folder.resolve(PROBLEM), new Mistakes()));
    Question question =
        Question.of(
            problem.inputs(),
            problem.solver(),
            SolveControl.starting(null, Clocks.SYSTEM, () -> false));
    Answer right = problem.unit().solve(question);
    BiFunction<Map<String, Double>, Double, Optional<String>> objection =
        (extra, cost) -> {
          Map<String, Double> feeds = new HashMap<>(right.outputs());
          extra.forEach((output, rate) -> feeds.merge(output, rate, Double::sum));
          return problem
              .unit()
              .objection(
                  question,
                  new Answer(right.status(), cost, cost, feeds, Map.of(), "", "exact", 1, 1, 0))
              .map(Message::toString);
        };
    double cost = right.objective();
    assertThat(objection.apply(Map.of(), cost)).isEmpty();
    assertThat(objection.apply(Map.of(), cost - 0.01).orElseThrow()).contains("would cost");
    assertThat(objection.apply(Map.of("feed.yandi", 1.0), cost).orElseThrow())
        .contains("add up to 601");
    assertThat(objection.apply(Map.of("feed.yandi", 1.0, "feed.pilbara", -1.0), cost).orElseThrow())
        .contains("yandi bin");
    assertThat(
            objection.apply(Map.of("feed.carajas", 1.0, "feed.pilbara", -1.0), cost).orElseThrow())
        .contains("minimum feed");
  }

  @Test
  void theStarterIsAValidPlantFile() throws IOException {
    Path plant =
        Files.writeString(folder.resolve("starter.yaml"), CommandRun.run("init", "sinter").out());
    CommandRun check = CommandRun.run("check", plant, "--offline");
    assertThat(check.status()).as(check.err()).isZero();
    assertThat(check.err()).isEmpty();
  }
}
