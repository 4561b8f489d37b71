package io.plantagent.agent.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kind.Kinds;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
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
    for (String kind : Kinds.names()) {
      String file = Examples.text(kind + "-plant.yaml");
      plant.append(
          Examples.edit(
              file.substring(file.indexOf("\nloops:\n") + "\nloops:\n".length()),
              "kind: " + kind,
              "kind: " + kind + "\n    " + keys.apply(kind)));
    }
    return Trials.inline("plant", plant.toString())
        + Examples.text("formula-scenario.yaml")
        + "duration: 1h\nbaseline: none\nexpect: [{replays: same}]\n";
  }

  @Test
  void everyDecisionOfAMixedTrialReplaysThoseCutShortIncluded() {
    List<Decision> decisions =
        Trials.decisions(
            mixed(kind -> "timeLimit: " + LIMIT_MILLIS + "ms") + "evaluationsPerSecond: 1000");
    assertThat(decisions.stream().filter(d -> d.result() != null).map(DeadlineTest::kindOf))
        .containsAll(Kinds.names());
    assertThat(decisions.stream().filter(DeadlineTest::wasCutShort).map(DeadlineTest::kindOf))
        .contains("caster", "cobalt", "formula");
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

  /** The time limit starts a moment before the solve. */
  private static boolean wasCutShort(Decision decision) {
    return decision.result() != null && decision.result().solveMillis() >= LIMIT_MILLIS - 2;
  }

  private static String kindOf(Decision decision) {
    return decision.occasion().basis().kind();
  }
}
