package io.plantagent.agent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.CommandRun;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionScriptTest {
  private static final String SCRIPT = CommandRun.run("completion").out();

  /** The last word is being typed; an underscore is one not yet begun. */
  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @CsvSource({
    "so, solve",
    "fo, forget",
    "re, reload restore replay",
    "user _, add remove list",
    "help ba, backup backtest",
    "init c, caster cobalt",
    "solve --j, --json",
    "solve _, (files)",
    "solve --json --seed 3 _, (files)",
    "solve p.yaml --report _, (files)",
    "solve p.yaml --seed _, ''",
    "solve p.yaml --solver caf, cafoabm",
    "solve p.yaml _, ''",
    "mode --history p.yaml dryer a, advisory auto",
    "user add p.yaml anna --role = o, operator",
    "unknown _, ''"
  })
  void bashOffersWhatMayComeNext(String line, String offered)
      throws IOException, InterruptedException {
    String press =
        """
        compopt() { printf '(files)'; }
        COMP_WORDS=(plant-agent "${@/#_/}")
        COMP_CWORD=$#
        _plant_agent
        printf %s "${COMPREPLY[*]}"
        """;
    Process bash =
        new ProcessBuilder("bash", "-c", SCRIPT + "set -- " + line + "\n" + press)
            .redirectErrorStream(true)
            .start();

    assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)).isEqualTo(offered);
    assertThat(bash.waitFor()).isZero();
  }

  @Test
  void anotherShellIsRefusedByName() {
    CommandRun fish = CommandRun.run("completion", "fish");

    assertThat(fish.status()).isEqualTo(2);
    assertThat(fish.err()).contains("fish", "bash", "zsh");
  }
}
