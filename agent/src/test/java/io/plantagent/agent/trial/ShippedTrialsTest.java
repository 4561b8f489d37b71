package io.plantagent.agent.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.works.Works;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ShippedTrialsTest {
  static List<String> scenarios() throws IOException {
    try (Stream<Path> files = Files.list(Examples.FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches("trial-.*\\.yaml"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void meetsItsExpectations(String name) {
    Mistakes mistakes = new Mistakes();
    Result result = Trials.read(Examples.text(name), mistakes).run();
    assertThat(mistakes.warnings()).isEmpty();
    assertThat(result.verdicts()).hasSizeGreaterThan(2);
    assertThat(result.missed()).isEmpty();
  }

  @Test
  void theDcsExampleIsWrittenThroughItsRemoteSetpointsAndNeverSheds() {
    Mistakes mistakes = new Mistakes();
    Result result = Trials.read(Examples.text("dcs-scenario.yaml"), mistakes).run();
    assertThat(mistakes.warnings()).isEmpty();
    assertThat(result.verdicts()).hasSizeGreaterThan(2);
    assertThat(result.missed()).isEmpty();
  }

  @Test
  void aTagOrFaultThatTheSimulatorCannotPlayIsAMistakeInTheFile() {
    String trial = "plant: cobalt-plant.yaml\nduration: 1h\n";
    assertThatThrownBy(
            () ->
                Trials.read(
                    trial + "tags: {A: {type: Byte, bits: {0: Cobalt.Flow}}}", new Mistakes()))
        .hasMessageContainingAll("tags", "A cannot show Cobalt.Flow");
    assertThatThrownBy(
            () ->
                Trials.read(
                    trial
                        + "faults: [{fault: remoteSetpoint, tag: Cobalt.Target, working:"
                        + " Cobalt.Enable}]",
                    new Mistakes()))
        .hasMessageContainingAll("faults", "two different tags");
  }

  @Test
  void everyKindHasOne() throws IOException {
    assertThat(scenarios())
        .containsAll(ProcessKinds.names().stream().map(kind -> "trial-" + kind + ".yaml").toList());
  }

  @Test
  void theSimulatorPlaysThemToo() throws IOException {
    for (String name : scenarios()) {
      Setting root = YamlFile.read(Examples.FOLDER.resolve(name), new Mistakes());
      TwinScenario twin = TwinScenario.isIn(root) ? TwinScenario.read(root) : null;
      Scenario scenario = twin == null ? ScenarioFile.read(root) : twin.scenario();
      assertThat(
              new Works(
                      scenario,
                      twin == null ? null : twin.twin(),
                      () -> TrialSetup.START,
                      () -> Duration.ZERO)
                  .tags())
          .isNotEmpty();
    }
  }
}
