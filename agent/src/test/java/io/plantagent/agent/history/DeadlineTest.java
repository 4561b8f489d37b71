package io.plantagent.agent.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionFormatter;
import io.plantagent.agent.trial.Trials;
import io.plantagent.solvers.algorithms.Catalogue;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One trial with a loop of every kind, whose solvers are too slow for their time limits. */
class DeadlineTest {
  private static final int LIMIT_MILLIS = 12;

  /** Each kind's example loop, with more keys. */
  private static String mixed(Function<String, String> keys) {
    StringBuilder plant =
        new StringBuilder(
            "timeScale: 60\nservers: {s: {endpoint: 'opc.tcp://127.0.0.1:1'}}\nloops:\n");
    for (String kind : ProcessKinds.names()) {
      String file = Examples.text(kind + "-plant.yaml");
      plant.append(
          Examples.edit(
              file.substring(file.indexOf("\nloops:\n") + "\nloops:\n".length()),
              "kind: " + kind,
              "kind: " + kind + "\n    " + keys.apply(kind)));
    }
    String fewFeeders = (Examples.text("sinter-model.yaml") + "maxMaterials: 10").indent(6);
    return Trials.inline(
            "plant",
            Examples.edit(plant.toString(), "model: sinter-model.yaml", "model:\n" + fewFeeders))
        + Examples.text("formula-scenario.yaml")
        + "duration: 1h\nbaseline: none\nexpect: [{replays: same}]\n";
  }

  @Test
  void everyDecisionOfAMixedTrialReplaysThoseCutShortIncluded() {
    List<Decision> decisions =
        Trials.decisions(
            mixed(kind -> "timeLimit: " + LIMIT_MILLIS + "ms") + "evaluationsPerSecond: 1000");

    assertThat(decisions.stream().filter(d -> d.result() != null).map(DeadlineTest::kindOf))
        .containsAll(ProcessKinds.names());
    assertThat(ProcessKinds.names())
        .filteredOn(
            kind ->
                decisions.stream()
                    .filter(d -> kindOf(d).equals(kind))
                    .anyMatch(DeadlineTest::wasCutShort))
        .containsExactly("caster", "cobalt", "formula", "sinter");
  }

  /** A furnace's deadline falls in its fit, before the solve, and so shows in the state. */
  @Test
  void aFurnaceDecisionWhoseFitWasCutShortReplays() {
    Decision hurried = firstWithAFittedModel("timeLimit: 30ms");
    Decision whole = firstWithAFittedModel("timeLimit: 10s");

    assertThat(hurried.result().objective()).isGreaterThan(whole.result().objective());
  }

  private static Decision firstWithAFittedModel(String limit) {
    String plant =
        Examples.edit(
            Examples.text("furnace-plant.yaml"),
            "mode: auto",
            "mode: shadow\n    " + limit,
            "initial:",
            "#",
            "every 1m",
            "every 3h");
    return Trials.decisions(
            Trials.inline("plant", plant)
                + """
                duration: 190m
                baseline: none
                evaluationsPerSecond: 1000
                disturbances: [{tag: Furnace.PowerSetpoint, step: {by: 8}, at: 10m, for: 90m}]
                expect: [{replays: same}]
                """)
        .stream()
        .filter(decision -> decision.result() != null && decision.result().status().isAnswer())
        .findFirst()
        .orElseThrow();
  }

  static List<String> algorithms() {
    return Catalogue.names(1);
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void aNamedAlgorithmThatIsCutShortReplays(String solver) {
    String plant =
        Examples.edit(
            Examples.text("formula-plant.yaml"),
            "mode: auto",
            "mode: shadow\n    solver: " + solver + "\n    timeLimit: " + LIMIT_MILLIS + "ms");
    assertThat(
            Trials.decisions(
                Trials.inline("plant", plant)
                    + Examples.text("formula-scenario.yaml")
                    + "duration: 5m\nevaluationsPerSecond: 31000\nexpect: [{replays: same}]"))
        .hasSize(3)
        .allMatch(DeadlineTest::wasCutShort);
  }

  /** Given more room, the same question takes more evaluations. */
  private static boolean wasCutShort(Decision decision) {
    if (decision.result() == null) {
      return false;
    }
    ObjectNode record = Json.read(DecisionFormatter.json(decision), ObjectNode.class);
    record.withObjectProperty("result").put("evaluations", decision.result().evaluations() + 5000);
    return new DecisionReplayer().replay(record.toString()).result().evaluations()
        > decision.result().evaluations();
  }

  private static String kindOf(Decision decision) {
    return decision.occasion().basis().kind();
  }
}
