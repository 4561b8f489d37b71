package io.plantagent.agent.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Occasion;
import io.plantagent.config.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On the formula example, whose best setting for a price of 12 and a demand of 70 costs 260. */
class BacktestTest {
  private static final String PLANT = Examples.text("formula-plant.yaml");

  /** An hour at 320, a stop, a bad hour, and an hour at 140 that falls short of the demand. */
  private static final String EXPORT =
      """
      time,price,demand,steam,air,running
      2026-03-02 08:00,12,70,20,200,1
      2026-03-02 09:00,12,70,0,0,0
      2026-03-02 10:00,Bad,70,20,200,1
      2026-03-02 11:00,12,,10,100,
      2026-03-02 12:00,12,70,20,200,1
      """;

  @TempDir Path folder;

  @Test
  void itTotalsWhatCanBeComparedAndSaysWhatWasLeftOut() throws IOException {
    JsonNode result = backtest(PLANT, EXPORT, "--json").json();

    assertThat(result.get("done").asDouble()).isEqualTo(320 + 140);
    assertThat(result.get("advised").asDouble()).isCloseTo(2 * 260, within(0.01));
    assertThat(result.get("doneAbnormalPercent").asDouble()).isEqualTo(50);
    assertThat(result.get("skippedHours").toString()).contains("not running", "price was bad");
  }

  @Test
  void everyFormIsMarkedAsAModelEstimate() throws IOException {
    assertThat(backtest(PLANT, EXPORT, "--every=1m").out())
        .contains("60 more", "model estimate", "missed a target or a limit");
    assertThat(backtest(PLANT, EXPORT, "--csv").out().lines())
        .hasSize(3)
        .first()
        .asString()
        .contains("steam done", "model estimate");
  }

  @Test
  void theLoopsScalesApplyAndAMaximumIsAGain() throws IOException {
    String plant =
        Examples.edit(
            PLANT,
            "minimize: price * steam + 0.002 * air^2",
            "maximize: 1000 - price * steam - 0.002 * air^2",
            "valid: [1, 100]",
            "scale: 0.01, valid: [1, 100]");
    String export = "time,price,demand,steam,air\n0,1200,70,20,200\n3600,1200,70,20,200";

    assertThat(backtest(plant, export, "--json").json().get("saving").asDouble())
        .isCloseTo(320 - 260, within(0.01));
  }

  @Test
  void aSinterBlendIsPricedAndItsFlagsMayBeWords() throws IOException {
    VirtualPlant plant =
        new VirtualPlant(Examples.text("sinter-plant.yaml"), Scenario.still()).run(3);
    Occasion first =
        plant.decisions().stream()
            .filter(d -> d.result() != null)
            .findFirst()
            .orElseThrow()
            .occasion();
    Map<String, Object> row = new LinkedHashMap<>(first.inputs());
    row.replaceAll((name, value) -> name.startsWith("available.") ? "TRUE" : value);
    row.putAll(first.setpoints());
    String cells = row.values().stream().map(Object::toString).collect(Collectors.joining(","));
    Path export =
        Files.writeString(
            folder.resolve("export.csv"),
            "time (h)," + String.join(",", row.keySet()) + "\n0," + cells + "\n1," + cells);
    JsonNode result =
        CommandRun.run("backtest", Examples.FOLDER.resolve("sinter-plant.yaml"), export, "--json")
            .json();

    assertThat(result.get("hours").asDouble()).isEqualTo(1);
    assertThat(result.get("savingPercent").asDouble()).isBetween(0.1, 15.0);

    Examples.copyTo(folder);
    String timid = Examples.edit(Examples.text("sinter-plant.yaml"), "maxStep: 25", "maxStep: 0.6");
    assertThat(backtest(timid, Files.readString(export), "--json").json())
        .as("maxStep plays no part")
        .isEqualTo(result);
  }

  @Test
  void withNothingToCompareTheAnswerIsNo() throws IOException {
    CommandRun commandRun = backtest(PLANT, EXPORT.replace(",12,", ",500,"), "--every=1m");

    assertThat(commandRun.status()).isEqualTo(1);
    assertThat(commandRun.out()).contains("No part of the export", "outside its valid range");
  }

  @Test
  void everyMissingColumnIsNamed() throws IOException {
    CommandRun commandRun = backtest(PLANT, "time,price,steam\n08:00,12,20\n09:00,12,20", "--json");

    assertThat(commandRun.status()).isEqualTo(2);
    assertThat(commandRun.err()).contains("demand", "air", "--column NAME=HEADER");
  }

  @Test
  void aLoopThatItDoesNotSuitIsRefusedBeforeTheExportIsReadAndIsNotOffered() throws IOException {
    assertThat(backtest(Examples.text("furnace-plant.yaml"), EXPORT, "--json").err())
        .startsWith("A furnace loop has no cost");
    assertThat(CommandRun.run("backtest", Examples.FOLDER.resolve("plant.yaml"), "any.csv").err())
        .contains("--loop: purification, blending.");
  }

  private CommandRun backtest(String plant, String export, String option) throws IOException {
    return CommandRun.run(
        "backtest",
        Files.writeString(folder.resolve("plant.yaml"), plant),
        Files.writeString(folder.resolve("export.csv"), export),
        option);
  }
}
