package io.plantagent.agent.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.LivePlant;
import io.plantagent.agent.record.DecisionFormatter;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  private static String firstDecision(String plantFile) {
    return DecisionFormatter.json(CobaltExample.started(plantFile).decision(1));
  }

  private static String edited(String json, Consumer<ObjectNode> edit) {
    ObjectNode tree = Json.read(json, ObjectNode.class);
    edit.accept(tree);
    return Json.write(tree);
  }

  @Test
  void theLastBitOfAnOutputIsADifference() {
    String json = firstDecision(CobaltExample.SHADOW);
    assertThat(new DecisionReplayer().replay(json).finding()).isEqualTo(ReplayResult.Finding.SAME);
    ReplayResult replay =
        new DecisionReplayer()
            .replay(
                edited(
                    json,
                    tree -> {
                      ObjectNode outputs = tree.withObject("/result/outputs");
                      outputs.put("orp.2", Math.nextUp(outputs.get("orp.2").asDouble()));
                      tree.put("version", "0.0.1");
                    }));
    assertThat(replay.holds()).isFalse();
    assertThat(replay.differences())
        .singleElement()
        .asString()
        .startsWith("outputs.orp.2 was -616.");
    assertThat(replay.sentence()).contains("different answer", "made by version 0.0.1");
  }

  @Test
  void otherWordingAndFieldsAddedSinceAreNoDifferenceButALostFieldIs() {
    String json = firstDecision(CobaltExample.SHADOW);
    String earlier =
        edited(
            json,
            tree -> {
              tree.withObject("/result").put("reason", "As an earlier version put it.");
              assertThat(tree.withObject("/result/details").remove("binding")).isNotNull();
              tree.remove("cause");
            });
    String fuller = edited(json, tree -> tree.withObject("/result/details").put("gone", "a"));
    String otherSolver = edited(json, tree -> tree.withObject("/result").put("solver", "other"));

    assertThat(new DecisionReplayer().replay(earlier).finding())
        .isEqualTo(ReplayResult.Finding.SAME);
    assertThat(new DecisionReplayer().replay(fuller).differences())
        .containsExactly("details.gone was \"a\", and is now absent");
    assertThat(new DecisionReplayer().replay(otherSolver).holds()).isFalse();
  }

  @Test
  void anOutputThatTheRecordDoesNotHaveIsADifference() {
    String json =
        edited(
            firstDecision(CobaltExample.SHADOW),
            tree -> tree.withObject("/result/outputs").remove("orp.2"));

    assertThat(new DecisionReplayer().replay(json).differences())
        .singleElement()
        .asString()
        .startsWith("outputs.orp.2 was absent, and is now -");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/inputs|flow|251",
        "/model|activationEnergy|46",
        "/limits/orp.1|low|-602",
        "|seed|2",
        "/parameters|generations|7"
      })
  void theAnswerComesFromEachPartOfTheRecord(String change) {
    List<String> parts = List.of(change.split("\\|"));
    String json =
        firstDecision(
            Examples.edit(
                CobaltExample.SHADOW,
                "mode: shadow",
                "mode: shadow\n    solver: cafoabm\n    parameters: {generations: 20}"));
    DecisionReplayer replayer = new DecisionReplayer();
    assertThat(replayer.replay(json).finding()).isEqualTo(ReplayResult.Finding.SAME);
    String other =
        edited(
            json,
            tree ->
                ((ObjectNode) tree.at(parts.get(0)))
                    .put(parts.get(1), Long.parseLong(parts.get(2))));
    assertThat(replayer.replay(other).finding()).isEqualTo(ReplayResult.Finding.DIFFERENT);
  }

  @Test
  void aModelThatCannotBeReadIsSaidSoAndVariablesInItStayText() {
    String json = firstDecision(CobaltExample.SHADOW);
    ReplayResult replay =
        new DecisionReplayer()
            .replay(edited(json, tree -> tree.withObject("/model").put("mixing", "${X:-stirred}")));
    assertThat(replay.finding()).isEqualTo(ReplayResult.Finding.UNREADABLE);
    assertThat(replay.differences()).singleElement().asString().contains("mixing", "Unknown value");
    assertThat(
            new DecisionReplayer()
                .replay(edited(json, tree -> tree.put("kind", "kiln")))
                .differences())
        .containsExactly("This version has no kind kiln.");
  }

  @Test
  void theCommandWorksBesideARunningAgentAndAfterTheModelHasChanged(@TempDir Path folder)
      throws IOException {
    try (LivePlant plant = new LivePlant(folder, CobaltExample.SHADOW, Scenario.still())) {
      assertThat(CommandRun.run("replay", plant.file, 1).err()).contains("no decision #1");
      long solved = plant.start().awaitOutcome(0, Outcome.LOGGED).id();
      plant.simulator.setQuality(CobaltExample.FLOW, Status.BAD);
      long held = plant.awaitOutcome(solved, Outcome.HELD).id();

      CommandRun live = CommandRun.run("replay", plant.file, solved);
      assertThat(live.status()).as(live.err()).isZero();
      assertThat(live.out()).contains("replays to the same answer", "optimal");
      plant.stop();

      Files.writeString(folder.resolve("cobalt-model.yaml"), "reactors: []");
      assertThat(
              CommandRun.run("replay", plant.file, solved, "--json").json().get("finding").asText())
          .isEqualTo("same");
      assertThat(CommandRun.run("replay", plant.file, held).out())
          .contains("nothing to solve again");
      CommandRun all = CommandRun.run("replay", plant.file, "all");
      assertThat(all.status()).isZero();
      assertThat(all.out()).matches("Decisions: \\d+ same, \\d+ unsolved\\.\\s*");
      for (String wrong : List.of("999", "0", "last", "99999999999999999999")) {
        assertThat(CommandRun.run("replay", plant.file, wrong).status()).as(wrong).isEqualTo(2);
      }
    }
  }
}
