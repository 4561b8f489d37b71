package io.plantagent.agent.trial;

import static io.plantagent.agent.trial.Trials.STILL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.record.Write;
import io.plantagent.agent.score.Score;
import io.plantagent.agent.score.Verdict;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrialTest {
  private static final String PLANT = Examples.text("cobalt-plant.yaml");

  private static List<Boolean> met(Result result) {
    return result.verdicts().stream().skip(1).map(Verdict::met).toList();
  }

  @Test
  void aSeedRepeatsToTheByteThroughSleepsAndKills() {
    Trial trial =
        Trials.read(
            """
            plant: cobalt-plant.yaml
            duration: 4h
            faults:
              - {fault: slowWrite, tag: Cobalt.*, after: 1500ms, at: 1h, for: 1h}
              - {fault: agentKilled, at: 90m, for: 1s}
            disturbances: [{tag: Cobalt.Flow, noise: 3}]
            measures: {zinc: {mean: Cobalt.R*.Zinc}}
            """);
    Result result = trial.run();
    assertThat(result.missed()).isEmpty();
    assertThat(result.run.activities.get("purification").time())
        .containsKey(LoopActivity.Activity.DEAD);
    assertThat(trial.run().html("t")).isEqualTo(result.html("t"));
    assertThat(trial.run().json()).isEqualTo(result.json());
    assertThat(trial.withSeed(2).run().measure("zinc")).isNotEqualTo(result.measure("zinc"));
  }

  @Test
  void eachStatisticOfASquareWaveIsWhatArithmeticGives() {
    Result result =
        Trials.run(
            STILL
                + """
                duration: 5h
                unscored: 1h
                disturbances:
                  - {tag: Cobalt.Flow, step: {to: 100}, for: 1h}
                  - {tag: Cobalt.Flow, step: {to: 290}, at: 4h}
                measures:
                  mean: {mean: Cobalt.Flow}
                  per: {mean: Cobalt.Flow, per: Cobalt.Temperature}
                  deviation: {deviation: Cobalt.Flow}
                  rms: {rms: Cobalt.Flow, minus: Cobalt.Temperature}
                  least: {least: Cobalt.Flow}
                  earlier: {least: Cobalt.Flow, from: 0}
                  most: {most: [Cobalt.Flow, Cobalt.Temperature]}
                  last: {last: Cobalt.Flow, until: 2h}
                  rise: {rise: Cobalt.Flow}
                  share: {share: Cobalt.Flow, above: 260}
                  only: {mean: Cobalt.Flow, while: {tag: Cobalt.Flow, above: 260}}
                """);
    double[] expected = {
      260, 260 / 72.0, Math.sqrt(300), Math.sqrt(188 * 188 + 300), 250, 100, 362, 250, 40, 25, 290
    };
    assertThat(result.measures().stream().mapToDouble(Score::agent).toArray())
        .containsExactly(expected, within(0.04));
  }

  @Test
  void theBaselineIsTheSamePlantWithNoAgentOrOtherSetpointsOrAnotherPlantFile() {
    String scenario = STILL + "duration: 2h\nmeasures: {orp: {last: Cobalt.R2.OrpSetpoint}}\n";
    Score usual = Trials.run(scenario).measure("orp");
    assertThat(usual.agent()).isCloseTo(CobaltExample.OPTIMUM.get(1), within(0.25));
    assertThat(usual.baseline()).isCloseTo(CobaltExample.BASELINE.get(1), within(1e-4));
    Function<String, Double> baseline = key -> Trials.run(scenario + key).measure("orp").baseline();
    assertThat(baseline.apply("baseline: {setpoints: {Cobalt.R2.OrpSetpoint: -600}}"))
        .isEqualTo(-600);
    assertThat(baseline.apply("baseline: {plant: cobalt-plant.yaml}")).isEqualTo(usual.agent());
    assertThat(baseline.apply("baseline: none")).isNaN();
  }

  @Test
  void everySortOfExpectationCanBeMetAndCanBeMissed() {
    Result result =
        Trials.run(
            STILL
                + """
                duration: 4h
                faults: [{fault: down, at: 1h, for: 1h}, {fault: frozen, tag: Cobalt.Flow, at: 9h}]
                measures: {zinc: {mean: Cobalt.R*.Zinc, from: 3h}, flow: {mean: Cobalt.Flow}}
                expect:
                  - {tag: Cobalt.Permit, is: true, share: 70%}
                  - {tag: Cobalt.Permit, is: true, share: 80%}
                  - {tag: Cobalt.Permit, is: false, while: down, after: 6m}
                  - {tag: Cobalt.Permit, is: false, while: down, after: 1m}
                  - {tag: Cobalt.Target, between: [0.48, 0.48]}
                  - {tag: Cobalt.Target, above: 0.4801}
                  - {measure: zinc, underBaseline: 3%}
                  - {measure: zinc, underBaseline: 30%}
                  - {measure: zinc, overBaseline: -30%}
                  - {measure: zinc, overBaseline: 0%}
                  - {measure: flow, below: 250}
                  - {measure: flow, below: 249}
                  - {writes: setpoints, atMost: 0, while: down}
                  - {writes: setpoints, atMost: 0, from: 2h}
                  - {writes: Cobalt.Heartbeat, atLeast: 59, atMost: 61, from: 3h}
                  - {writes: any, atMost: 59, from: 3h}
                  - {decisions: held, saying: link is down, atLeast: 12}
                  - {decisions: held, saying: frozen, atLeast: 1}
                  - {decisions: unknown, atMost: 0}
                  - {decisions: any, atMost: 11, from: 3h}
                  - {state: held, while: down, after: 1m}
                  - {state: active, loop: purification}
                  - {mode: auto, from: 1m}
                  - {mode: advisory, share: 1%}
                  - {replays: same}
                  - {writes: setpoints, atMost: 0, while: frozen}
                """);
    assertThat(met(result))
        .as("%s", result.verdicts())
        .isEqualTo(IntStream.range(0, 26).mapToObj(i -> i % 2 == 0).toList());
    assertThat(result.verdicts().get(26).found()).isEqualTo("its condition never came about");
    assertThat(result.passed()).isFalse();
  }

  @Test
  void aRealPlantFileIsTriedAsItStandsAndNothingOfItIsTouched(@TempDir Path folder)
      throws IOException {
    String real =
        Examples.edit(
            PLANT,
            "timeScale: 60",
            "data: '" + folder.resolve("data") + "'",
            "security: none",
            "username: agent\n    password: ${NOT_SET_IN_THIS_TEST} #",
            "every 5m",
            "'*/20 * * * *'",
            "nsu=urn:plant-agent:simulator;s=Cobalt.Flow",
            "ns=3;s=FT101");
    String scenario =
        Trials.inline("plant", real) + "duration: 130m\ntimeScale: 120\ncobalt: {feed: still}\n";
    assertThatThrownBy(() -> Trials.read(scenario))
        .hasMessageContainingAll("inputs.flow.node", "connect: {'ns=3;s=FT101': NAME}");

    List<Decision> decisions =
        Trials.decisions(scenario + "connect: {'ns=3;s=FT101': Cobalt.Flow}");
    assertThat(decisions.get(0).occasion().inputs()).containsEntry("flow", 250.0);
    assertThat(decisions).filteredOn(d -> d.occasion().trigger() == Trigger.SCHEDULE).hasSize(6);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theOperatorAcceptsAdviceByItsTagOrDirectly(boolean byTag) {
    String advisory = Examples.edit(PLANT, "mode: auto", "mode: advisory");
    List<Decision> decisions =
        Trials.decisions(
            Trials.inline("plant", byTag ? advisory : Examples.edit(advisory, "accept:", "#"))
                + """
                duration: 2h
                cobalt: {feed: still}
                operator: [{acceptsAfter: 2m, at: 1h}]
                expect:
                  - {writes: setpoints, atMost: 0, until: 1h}
                  - {decisions: written, atLeast: 3}
                """);
    assertThat(decisions)
        .filteredOn(d -> d.outcome() == Outcome.WRITTEN)
        .allMatch(d -> d.handled().who().contains(byTag ? "accept tag" : "operator"));
  }

  @Test
  void aKillInMidWriteLeavesAnIntentThatTheNextAgentSettles() {
    List<Decision> decisions =
        Trials.decisions(
            STILL
                + "duration: 1h\n"
                + "watchdog: 1m\n"
                + "faults: [{fault: agentKilled, midWrite: true, for: 10m}]");
    assertThat(decisions.get(0).outcome()).isEqualTo(Outcome.UNKNOWN);
    assertThat(decisions.get(0).writes())
        .map(Write::status)
        .containsExactly(
            Write.Status.CONFIRMED, Write.Status.ABSENT, Write.Status.ABSENT, Write.Status.ABSENT);
    assertThat(decisions.get(1).outcome()).isEqualTo(Outcome.WRITTEN);
  }

  @Test
  void theServersFaultsReachTheLoopAsThroughARealLink() {
    Result result =
        Trials.run(
            STILL
                + """
                duration: 4h
                faults:
                  - {fault: restart, at: 30m}
                  - {fault: deadSubscriptions, at: 1h, for: 30m}
                  - {fault: deadSubscriptions, newOnesToo: true, at: 2h, for: 30m}
                  - {fault: notRunning, at: 3h, for: 30m}
                expect:
                  - {state: held, from: 30m10s, until: 30m50s}
                  - {state: active, from: 40m, until: 65m}
                  - {state: held, from: 66m10s, until: 66m50s}
                  - {state: active, from: 75m, until: 125m}
                  - {state: held, from: 127m, until: 150m}
                  - {state: held, while: notRunning, after: 1m}
                  - {state: active, from: 220m}
                """);
    assertThat(result.missed()).isEmpty();
  }

  @Test
  void theMistakesOfAScenarioAndOfItsPlantFileComeAtOnce() {
    assertThatThrownBy(
            () ->
                Trials.read(
                    Trials.inline("plant", Examples.edit(PLANT, "maxStep: 5", "maxstep: 5"))
                        + """
                        duration: 2h
                        unscored: 3h
                        baseline: none
                        disturbances: [{tag: Cobalt.Enable, noise: 1}]
                        measures:
                          zinc: {mean: Cobalt.R*.Zink}
                          time: {most: Cobalt.OutletCobaltTime}
                          odd: {median: Cobalt.Flow}
                        expect:
                          - {tag: Cobalt.Flow, below: 1, share: 0.98}
                          - {tag: Cobalt.Flow}
                          - {measure: zinc, underBaseline: 6%}
                          - {writes: setpoints, loop: purify, atMost: 0}
                          - {writes: setpoints, while: down}
                          - {mode: auto, from: 5h}
                          - outlet under 0.48
                        """))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "Did you mean maxStep?",
            "leaves nothing to score",
            "is a Boolean",
            "measures.zinc.mean = Cobalt.R*.Zink: No such tag",
            "is of type DateTime",
            "exactly one of mean, deviation",
            "such as 98%",
            "exactly one of: below, above",
            "has no baseline",
            "Choose from: purification",
            "has no faults",
            "Give atMost",
            "leaves no time to score",
            "exactly one of tag, measure");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[plant.yaml]", "sinter-materials.csv", "absent.yaml", "''", ""})
  void aPlantThatIsNoPlantFileIsAMistake(String plant) {
    assertThatThrownBy(() -> Trials.read("duration: 1h\nplant: " + plant))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("s.yaml:2: plant");
  }

  @Test
  void whatATrialCannotShowIsSaid() {
    Mistakes mistakes = new Mistakes();
    Trials.read(
        STILL + "duration: 1h\n" + "timeScale: 6000\n" + "faults: [{fault: down, at: 2h}]",
        mistakes);
    assertThat(mistakes.warnings().toString()).contains("over by then", "cannot keep its schedule");
    assertThatThrownBy(() -> Trials.read(STILL + "duration: 90d\ntimeScale: 1"))
        .hasMessageContaining("Raise timeScale");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "namespaceMoves",
        "unreachableHost",
        "bareWritesOnly",
        "looseTypes",
        "renewedCertificate"
      })
  void aFaultOfTheProtocolIsRefused(String fault) {
    assertThatThrownBy(() -> Trials.read(STILL + "duration: 1h\nfaults: [{fault: " + fault + "}]"))
        .hasMessageContainingAll("s.yaml:5", fault, "OPC UA protocol", "`simulate`");
  }
}
