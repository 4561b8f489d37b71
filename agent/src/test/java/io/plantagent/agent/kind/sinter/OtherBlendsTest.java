package io.plantagent.agent.kind.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.ModelJson;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.Replays;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cement raw mix, coal, and tables with Chinese headers. */
class OtherBlendsTest {
  private static final String CEMENT =
      """
      materials:
        - [name, price, moisture, LOI, CaO, SiO2, Al2O3, Fe2O3]
        - [stone, 10, 0, 42, 52, 3, 1, 0.5]
        - [clay, 6, 0, 8, 2, 62, 16, 7]
      """;
  private static final String COAL =
      """
      materials:
        - [name, price, moisture, ash, gcv]
        - [cheap, 60, 10, 14, 5200]
        - [rich, 100, 6, 9, 6400]
      properties: [gcv]
      """;

  @TempDir Path folder;

  private CommandRun solve(String model, Object... options) {
    Path problem = folder.resolve("problem.yaml");
    SinterFixture.write(
        problem, "kind: sinter\ninputs: {feedRate: 100}\nmodel:\n" + model.indent(2));
    return CommandRun.run(Stream.concat(Stream.of("solve", problem), Stream.of(options)).toArray());
  }

  private double cost(String model) {
    return solve(model, "--json").json().get("objective").asDouble();
  }

  @Test
  void aRatioMayCarryWeightsAndSubtractions() {
    assertThat(cost(CEMENT + "ratios: {CaO/(2.8*SiO2+1.18*Al2O3+0.65*Fe2O3): [0.94, 0.98]}"))
        .isCloseTo(9.2441, within(1e-4));
    // Above and below the stroke, stone has 50.175 and 8.4, and clay -26.85 and 173.6.
    double stone = (26.85 + 0.9 * 173.6) / (26.85 + 0.9 * 173.6 + 50.175 - 0.9 * 8.4);
    assertThat(cost(CEMENT + "ratios: {(CaO - 1.65*Al2O3 - 0.35×Fe2O3)/(SiO2*2.8): [0.9, 1]}"))
        .isCloseTo(6 + 4 * stone, within(1e-6));
    assertThat(cost(CEMENT + "ratios: {(CaO-SiO2)/Al2O3: [0, 9]}"))
        .isCloseTo(6 + 4 * 60 / 109.0, within(1e-6));
    assertThat(solve(CEMENT + "ratios: {CaO/2.8*SiO2: [0, 9]}").err()).contains("Write a ratio");
    assertThat(solve(CEMENT + "ratios: {CaO/(SiO2-Al2O3): [0, 9]}").err())
        .contains("must be above 0");
  }

  @Test
  void coalIsLimitedByAPropertyAndByMoistureAndIsNotCalledSinter() {
    String model = COAL + "chemistry: {gcv: [5800, 7000], moisture: [0, 9]}";
    assertThat(cost(model)).isCloseTo(80, within(1e-9));
    assertThat(cost(COAL + "chemistry: {moisture: [0, 7]}")).isCloseTo(90, within(1e-9));
    CommandRun run = solve(model, "--report", folder.resolve("report.html"));
    assertThat(run.err()).startsWith("The report is in");
    assertThat(run.out()).contains("gcv minimum (5800): ").doesNotContain("TFe", "Sinter");
    assertThat(folder.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("gcv")
        .doesNotContain("TFe", "of sinter");
    assertThat(solve(COAL + "chemistry: {gcv: [6500, 7000]}").out())
        .contains("lower the gcv minimum to 6400");
    assertThat(solve(COAL + "ratios: {gcv/ash: [0, 1]}").err()).contains("limited alone");
    assertThat(solve(COAL.replace("[gcv]", "[gvc]")).err()).contains("no column gvc");
  }

  @Test
  void chineseHeadersNeedNoMappingUnlessTheFileNamesThemOtherwise() {
    SinterFixture.write(
        folder.resolve("m.csv"),
        """
        配料表
        原料名称,单价（元/吨）,水分%,烧损(%),全铁,下限【%】,上限(t/h),现配比
        ore,800,0,0,62,0,50,95
        coke,1200,0,85,0,4,50,5
        """);
    CommandRun run = solve("materials: m.csv\nchemistry: {全铁: [50, 70]}", "--json");
    assertThat(run.json().get("objective").asDouble()).isCloseTo(816, within(1e-9));
    assertThat(run.json().at("/details/chemistry").fieldNames())
        .toIterable()
        .containsExactly("TFe");
    assertThat(run.err()).contains("{max: 上限}", "looks like a recipe");
    assertThat(cost("materials: m.csv\ncolumns: {min: 现配比}")).isCloseTo(820, within(1e-9));
    assertThat(cost("materials: m.csv\ncolumns: {Zn: 6}")).isCloseTo(800, within(1e-9));
  }

  @Test
  void ironWithNoLossOnIgnitionAndALowerLimitUnderAnotherNameGetWarnings() {
    CommandRun run =
        solve("materials: [[name, price, moisture, TFe, Min share], [ore, 800, 0, 62, 4]]");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("TFe and no LOI", "{min: Min share}");
  }

  @Test
  void aRecordedColumnKeepsTheMeaningThatItHad() {
    Map<String, Object> row =
        Json.object(
            "name", "ore", "price", 8, "moisture", 0, "LOI", 0, "TFe", 62, "现配比", 100, "最大配比", 40);
    Setting model =
        ModelJson.parse(
            Json.object("materials", List.of(row)), Path.of("recorded"), new Mistakes());
    MaterialsTable table =
        ((SinterUnit) new SinterKind().readRecorded(model)).sinterModel().materialsTable();
    assertThat(table.assays()).containsExactly("TFe", "现配比", "最大配比");
    assertThat(table.limits()).isEmpty();
  }

  @Test
  void aLoopKeepsToAPropertyReplaysAndDoubtsASlipInIt() {
    String table = Examples.text("sinter-materials.csv").replace("TFe", "heat");
    String target =
        Examples.text("sinter-plant.yaml")
            .lines()
            .filter(line -> line.contains("tfeTarget"))
            .findFirst()
            .orElseThrow();
    Runnable withoutIron =
        () -> {
          SinterFixture.write(folder.resolve("sinter-materials.csv"), table);
          SinterFixture.write(
              folder.resolve("sinter-model.yaml"),
              Examples.edit(
                  Examples.text("sinter-model.yaml"),
                  "TFe: [55, 62]",
                  "heat: [45, 62]",
                  "chemistry:",
                  "properties: [heat]\nchemistry:"));
        };
    SinterFixture sinter =
        new SinterFixture(folder, Scenario.still(), withoutIron, target, "").settled();
    assertThat(BlendDetails.of(sinter.plant.last().result()).chemistry().get("heat"))
        .isBetween(45 - 1e-4, 62.0);
    assertThat(sinter.plant.last().reason()).doesNotContain("TFe");
    Replays.assertSame(sinter.plant.last());
    sinter.save(table.replace("61.6", "16.6"));
    assertThat(sinter.alarms())
        .anyMatch(alarm -> alarm.contains("column heat went from 61.6 to 16.6"));
  }
}
