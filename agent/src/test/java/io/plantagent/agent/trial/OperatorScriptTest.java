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
}
