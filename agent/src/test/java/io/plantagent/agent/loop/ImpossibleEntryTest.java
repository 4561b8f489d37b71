package io.plantagent.agent.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.loop.input.EntryRequest;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each kind refuses of a manual input that has no valid range. */
class ImpossibleEntryTest {
  @ParameterizedTest
  @CsvSource({
    "sinter-plant.yaml, bin.limestone, -500, 0",
    "sinter-plant.yaml, moisture.limestone, -1, 5",
    "caster-plant.yaml, backIn.LF.1, -40, 40",
    "caster-plant.yaml, back.LF.1, -1, 0",
    "cobalt-plant.yaml, orp.2, -6200, -400",
    "cobalt-plant.yaml, orp.2, 0, -620"
  })
  void anImpossibleValueIsRefusedAndLeavesTheLast(
      String example, String input, double impossible, double possible) throws IOException {
    String file =
        Files.readString(Examples.FOLDER.resolve(example))
            .replaceAll("(?m)^ {6}" + Pattern.quote(input) + ": .*\\n", "")
            .replace("    inputs:\n", "    inputs:\n      " + input + ": {manual: true}\n");
    ControlLoop loop = new VirtualPlant(file, Scenario.still()).loop();
    loop.enter(input, EntryRequest.of(possible, null), "ana");

    assertThatThrownBy(() -> loop.enter(input, EntryRequest.of(impossible, null), "ana"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot be");
    assertThat(loop.snapshot().manualInputs().get(input).standing())
        .map(ManualEntry::value)
        .containsExactly(possible);
  }
}
