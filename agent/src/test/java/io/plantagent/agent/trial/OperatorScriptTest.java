package io.plantagent.agent.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kit.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The operator's edits and commands, which a trial plays on copies. */
class OperatorScriptTest {
  @TempDir Path folder;

  private Trial trial(String scenario) throws IOException {
    return Trial.read(
        Files.writeString(folder.resolve("trial.yaml"), "baseline: none\n" + scenario));
  }

  private List<String> listing() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> file + " " + file.toFile().lastModified() + " " + file.toFile().length())
          .sorted()
          .toList();
    }
  }

  @Test
  void editsRestartsAndRestoresRepeatAndLeaveTheUsersFolderAlone() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(folder.resolve("cobalt-model.yaml"), Examples.text("cobalt-model.yaml"));
    Files.writeString(
        site.resolve("plant.yaml"),
        Examples.edit(Trials.quickPlant("cobalt"), "model: ", "model: ../")
            + "data: '"
            + folder.resolve("data")
            + "'\n");
    Trial trial =
        trial(
            """
            plant: site/plant.yaml
            duration: 3h
            operator:
              - {runs: backup, at: 10m}
              - {edit: site/plant.yaml, replace: "mode: auto", with: "mode: advisory", at: 20m, for: 10m}
              - {edit: cobalt-model.yaml, cutBefore: orpSensitivity, at: 40m, for: 30m}
              - {runs: restart, at: 50m}
              - {edit: site/plant.yaml, cutBefore: "        maxStep", at: 90m, for: 20m}
              - {runs: restart, at: 100m}
              - {runs: reload, at: 115m}
              - {mode: auto, at: 120m}
              - {runs: restore, at: 140m, for: 10m}
            expect:
              - {mode: advisory, from: 25m, until: 30m}
              - {mode: auto, from: 35m, until: 49m}
              - {writes: any, atMost: 0, from: 51m, until: 69m}
              - {mode: auto, from: 72m, until: 99m}
              - {mode: advisory, from: 102m, until: 119m}
              - {mode: auto, from: 121m, until: 139m}
              - {mode: advisory, from: 151m}
              - {decisions: any, atLeast: 1, from: 151m}
            """);
    List<String> before = listing();

    Result result = trial.run();

    assertThat(result.missed()).isEmpty();
    assertThat(result.json()).contains("cannot start", "restored").isEqualTo(trial.run().json());
    assertThat(listing()).isEqualTo(before);
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void outputsStayInHandAndNarrowedThroughARestartUntilTheyAreFreed() {
    Result result =
        Trials.run(
            Trials.STILL
                +
"""
duration: 3h
baseline: none
operator:
  - {output: orp.2, enabled: false, at: 10m, for: 110m}
  - {output: orp.3, limits: [-660, -650], at: 10m}
  - {runs: restart, at: 40m}
  - {output: orp.3, limits: none, at: 2h}
disturbances:
  - {tag: Cobalt.R2.OrpSetpoint, step: {to: -600}, at: 20m}
expect:
  - {tag: Cobalt.R2.OrpSetpoint, is: -600, from: 21m, until: 119m}
  - {tag: Cobalt.R3.OrpSetpoint, between: [-660, -650], from: 1h, until: 119m}
  - {tag: Cobalt.R2.OrpSetpoint, below: -610, from: 170m}
  - {tag: Cobalt.R3.OrpSetpoint, above: -645, from: 170m}
  - {mode: auto, from: 45m}
  - {alarms: none}
""");

    assertThat(result.missed()).isEmpty();
    assertThat(result.json()).contains("took orp.2 in hand", "gave orp.2 back");
  }

  @Test
  void anOutputThatAnEditGivesToAnotherLoopStaysInHand() throws IOException {
    assertStaysInHand("20s", "25s");
  }

  private void writeTwoLoops() throws IOException {
    Files.writeString(
        folder.resolve("plant.yaml"),
"""
servers: {s: {endpoint: "opc.tcp://127.0.0.1:4840", security: none}}
loops:
  one:
    <<: &shared {kind: formula, mode: auto, schedule: every 5s, permit: "s=P"}
    model: {variables: {x: [0, 9]}, minimize: x}
    outputs: {x: {node: "s=A", limits: [0, 9]}}
  two:
    <<: *shared
    model: {variables: {x: [0, 9]}, minimize: x}
    outputs: {x: {node: "s=B", limits: [0, 9]}}
"""
            .replace("\"s=", "\"nsu=urn:plant-agent:simulator;s="));
  }

  @Test
  void limitsFollowASetpointThatNoLoopHadBetweenTwoEdits() throws IOException {
    writeTwoLoops();
    Result result =
        trial(
"""
plant: plant.yaml
duration: 1m
tags:
  P: {type: Boolean, value: true}
  A: {type: Float}
  B: {type: Float}
  C: {type: Float}
operator:
  - {loop: one, output: x, limits: [7, 9], at: 5s}
  - {edit: plant.yaml, replace: s=A, with: s=C, at: 20s}
  - {runs: reload, at: 25s}
  - {edit: plant.yaml, replace: s=B, with: s=A, at: 30s}
  - {runs: reload, at: 35s}
expect:
  - {tag: A, is: 7, from: 19s}
""")
            .run();

    assertThat(result.missed()).isEmpty();
  }

  @Test
  void anOutputInHandStaysSoWhenAnEditGivesItBackANodeThatWasNarrowed() throws IOException {
    writeTwoLoops();
    Result result =
        trial(
"""
plant: plant.yaml
duration: 1m
tags:
  P: {type: Boolean, value: true}
  A: {type: Float}
  B: {type: Float}
  C: {type: Float}
operator:
  - {loop: one, output: x, limits: [7, 9], at: 5s}
  - {edit: plant.yaml, replace: s=A, with: s=C, at: 20s}
  - {runs: reload, at: 25s}
  - {loop: one, output: x, enabled: false, at: 28s}
  - {edit: plant.yaml, replace: s=C, with: s=A, at: 30s}
  - {runs: reload, at: 35s}
disturbances: [{tag: A, step: {to: 8}, at: 27s}]
expect:
  - {tag: A, is: 8, from: 28s}
""")
            .run();

    assertThat(result.missed()).isEmpty();
  }

  @Test
  void anOutputInHandStaysSoWhenAnEditGivesItANodeThatAnotherOutputLeft() throws IOException {
    writeTwoLoops();
    Result result =
        trial(
"""
plant: plant.yaml
duration: 1m
tags:
  P: {type: Boolean, value: true}
  A: {type: Float}
  B: {type: Float}
  C: {type: Float}
operator:
  - {loop: one, output: x, limits: [7, 9], at: 5s}
  - {edit: plant.yaml, replace: s=A, with: s=C, at: 20s}
  - {runs: reload, at: 25s}
  - {loop: two, output: x, enabled: false, at: 28s}
  - {edit: plant.yaml, replace: s=B, with: s=A, at: 30s}
  - {runs: reload, at: 35s}
disturbances: [{tag: A, step: {to: 8}, at: 27s}]
expect:
  - {tag: A, is: 8, from: 28s}
""")
            .run();

    assertThat(result.missed()).isEmpty();
  }

  private void assertStaysInHand(String givenAt, String reloadedAt) throws IOException {
    writeTwoLoops();
    Result result =
        trial(
"""
plant: plant.yaml
duration: 1m
tags:
  P: {type: Boolean, value: true}
  A: {type: Float}
  B: {type: Float}
  C: {type: Float}
operator:
  - {loop: one, output: x, enabled: false, at: 5s}
  - {edit: plant.yaml, replace: s=A, with: s=C, at: 20s}
  - {edit: plant.yaml, replace: s=B, with: s=A, at: %s}
  - {runs: reload, at: 25s}
  - {runs: reload, at: %s}
disturbances: [{tag: A, step: {to: 7}, at: 10s}]
expect:
  - {tag: A, is: 7, from: 11s}
  - {decisions: held, loop: two, saying: "operator's hand", atLeast: 1}
"""
                    .formatted(givenAt, reloadedAt))
            .run();

    assertThat(result.missed()).isEmpty();
  }

  @Test
  void reloadApprovesATableThatWaitsAndTheEnvelopeShowsWhatThatCosts() {
    Result result =
        Trials.run(
            """
            plant: sinter-plant.yaml
            duration: 70m
            baseline: none
            operator:
              - {edit: sinter-materials.csv, replace: "5.3,10.3", with: "5.3,20.3", at: 10m}
              - {runs: restart, at: 20m}
              - {mode: advisory, at: 30m}
              - {runs: reload, at: 40m}
              - {mode: auto, at: 50m}
            expect:
              - {tag: Sinter.Alarm, is: true, from: 25m, until: 39m}
              - {alarms: none, from: 42m}
              - {envelope: kept, until: 40m}
              - {alarms: none}
              - {envelope: kept}
            """);

    assertThat(result.missed()).hasSize(2);
    assertThat(result.missed().get(0).found()).contains("returns");
    assertThat(result.missed().get(1).found()).contains("the true ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{edit: sinter-materials.csv, cutAt: 50%}|It reads cobalt-plant.yaml, cobalt-model.yaml",
        "{edit: cobalt-plant.yaml, replace: nothing, with: x}|does not have this text",
        "{edit: cobalt-plant.yaml}|exactly one of replace",
        "{runs: restore, at: 1m}|no backup",
        "{runs: reload, for: 1m}|over at once",
        "{output: orp.9, enabled: false}|orp.1",
        "{output: orp.2}|Give enabled or limits",
        "{output: orp.2, limits: [-700, -600]}|inside the plant file's limits",
        "{output: orp.2, limits: wide}|two numbers",
        "{output: orp.2, limits: none, for: 1m}|do not come back",
        "{runs: reload, mode: auto}|exactly one of mode"
      })
  void aTaskThatCannotBeDoneIsAMistake(String task, String words) {
    assertThatThrownBy(
            () -> Trials.read("plant: cobalt-plant.yaml\nduration: 1h\noperator: [" + task + "]"))
        .hasMessageContaining(words);
  }

  @Test
  void aFileThatOnlyItsOwnPathFindsIsNeverEdited() throws IOException {
    Path model =
        Files.writeString(folder.resolve("model.yaml"), Examples.text("cobalt-model.yaml"));
    Files.writeString(
        folder.resolve("plant.yaml"),
        Examples.edit(Examples.text("cobalt-plant.yaml"), "cobalt-model.yaml", "'" + model + "'"));

    assertThatThrownBy(
            () ->
                trial(
                    "plant: plant.yaml\nduration: 1h\noperator: [{edit: model.yaml, cutAt: 50%}]"))
        .hasMessageContaining("relative path");
  }

  @Test
  void anOutputThatNoLoopHadBetweenTwoEditsStaysInHand() throws IOException {
    assertStaysInHand("30s", "35s");
  }
}
