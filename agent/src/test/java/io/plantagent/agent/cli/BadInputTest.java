package io.plantagent.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's mistake gets status 2, its place and a remedy, and never a stack trace. */
class BadInputTest {
  @TempDir Path folder;

  @BeforeEach
  void copyExamples() {
    Examples.copyTo(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          minInterval: 1m     | minIntervl: 1m      | purification.minIntervl = 1m: Unknown key. Did you mean minInterval?
          [-650, -570]        | [-570, -650]        | orp.2.limits = [-570, -650]: The range is reversed. Put the low end first: [-650, -570]
          [-650, -570]        | [570, 650]          | check the sign
          mode: auto          | mode: automatic     | mode = automatic: Unknown value
          every 5m            | every 5             | Write a duration with its unit
          every 5m            | 0 0 30 2 *          | never fires
          every 5m            | sometimes           | Write every 10m
          kind: cobalt        | kind: kobalt        | Did you mean cobalt?
          security: none      | security: ${NO_SUCH_VARIABLE_HERE} | export NO_SUCH_VARIABLE_HERE=
          drift: 3            | drift: -3           | without a sign
          drift: 0.5          | drift: 0,5          | decimal comma
          zinc.4:             | zinc.5:             | reports.zinc.5
          cobalt-model.yaml   | gone.yaml           | gone.yaml
          R2.OrpSetpoint      | R1.OrpSetpoint      | writes this tag already
          s=Cobalt.Permit     | s=Cobalt.InControl  | Only the plant may set this tag
          opc.tcp://127       | http://127          | opc.tcp://
          """)
  void aSlipInAPlantFileIsShownAtItsLine(String right, String wrong, String remedy)
      throws IOException {
    String text = Examples.text("cobalt-plant.yaml");
    long line = text.substring(0, text.indexOf(right) + 1).lines().count();
    Path file = write(Examples.edit(text, right, wrong));

    assertThat(refusal("check", file, "--offline").lines())
        .anyMatch(said -> said.startsWith(file + ":" + line + ": ") && said.contains(remedy));
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void allOfAFilesMistakesComeAtOnce() throws IOException {
    Path file =
        write(
            Examples.edit(
                Examples.text("cobalt-plant.yaml"),
                "    permit:",
                "    # permit:",
                "limits: [-610, -505]",
                "",
                "      flow:",
                "      flwo:"));

    assertThat(refusal("check", file, "--offline").lines())
        .satisfiesExactly(
            said -> assertThat(said).contains("permit", "auto needs a permit"),
            said -> assertThat(said).contains("flwo", "Did you mean flow?"),
            said -> assertThat(said).contains("orp.1.limits", "limits: [low, high]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cobalt  | flow: 250     | flow: 0        | :5: inputs.flow = 0: The flow must be greater than 0
          cobalt  | flow: 250     | flow: .nan     | plain number
          cobalt  | flow: 250,    | ''             | The model needs flow, in m³/h
          cobalt  | target: 0.48  | target: -1     | greater than 0
          cobalt  | kind: cobalt  | kind: [cobalt] | single value
          cobalt  | inputs:       | solver: rd-cmopso\\ninputs: | solver = rd-cmopso
          cobalt  | inputs:       | solver: cafoabm\\nparameters: {flys: 3}\\ninputs: | parameters.flys
          formula | price * steam | price * * steam | character 9
          formula | price * steam | price * staem  | Did you mean steam?
          formula | price * steam | system(steam)  | system
          formula | >= demand     | + demand       | >=
          formula | [0, 40]       | [40, 0]        | reversed
          """)
  void aSlipInAProblemFileGetsARemedy(String kind, String right, String wrong, String remedy)
      throws IOException {
    Path file =
        write(
            Examples.edit(
                Examples.text(kind + "-problem.yaml"), right, wrong.replace("\\n", "\n")));

    assertThat(refusal("solve", file)).startsWith(file + ":").contains(remedy);
  }

  @Test
  void aLoopWithTwoObjectivesNeedsARuleForChoosing() throws IOException {
    Path file =
        write(
            Examples.edit(
                Examples.text("formula-plant.yaml"),
                "price * steam + 0.002 * air^2",
                "[price * steam, air]"));

    assertThat(refusal("check", file, "--offline")).contains("choose: first, second or balanced");
  }

  @Test
  void aFileOfTheOtherSortNamesTheRightCommand() {
    assertThat(refusal("solve", folder.resolve("cobalt-plant.yaml"))).contains("plant-agent run");
    assertThat(refusal("check", folder.resolve("cobalt-problem.yaml")))
        .contains("plant-agent solve");
    assertThat(refusal("solve", folder.resolve("absent.yaml"))).contains("absent.yaml");
    assertThat(refusal("solve", folder)).contains("folder");
  }

  @Test
  void aSlipOnTheCommandLineGetsARemedy() {
    Path problem = folder.resolve("cobalt-problem.yaml");

    assertThat(refusal()).contains("demo", "solve");
    assertThat(refusal("slove")).contains("solve");
    assertThat(refusal("solve", problem, "--solver", "cafoab")).contains("Did you mean cafoabm?");
    assertThat(refusal("solve", problem, "--time-limit", "10")).contains("10s");
    assertThat(refusal("solve", problem, "--report", problem)).contains(".html");
    assertThat(refusal("mode", folder.resolve("cobalt-plant.yaml"), "purifcation"))
        .contains("purification");
    assertThat(refusal("browse", "127.0.0.1:4840")).contains("opc.tcp://");
    assertThat(refusal("init", "cobolt")).contains("cobalt");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("mine.yaml"), text);
  }

  private static String refusal(Object... arguments) {
    CommandRun run = CommandRun.run(arguments);
    assertThat(run.status()).as("%s", run).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).doesNotContain("Exception", "\tat ");
    return run.err();
  }
}
