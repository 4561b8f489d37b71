package io.plantagent.agent.trial;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  @TempDir Path folder;

  @Test
  void aStarterPassesWithNothingElseWritten() throws IOException {
    Path plant =
        Files.writeString(
            folder.resolve("plant.yaml"), ProcessKinds.named("cobalt").orElseThrow().starter());
    CommandRun run =
        CommandRun.run("trial", plant, "--sweep", 4, "--junit", folder.resolve("sweep.xml"));
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).containsPattern("4 of 4 seeds passed, with [1-9]\\d* setpoint writes");
    assertThat(run.err()).contains("[4/4]", "a bad day", "one long trouble", "an ordinary day");
    assertThat(folder.resolve("sweep.xml")).content().contains("tests=\"4\"", "failures=\"0\"");
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void aSeedThatMissesGivesTheCommandThatRepeatsIt() throws IOException {
    Examples.copyTo(folder);
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            """
            plant: cobalt-plant.yaml
            baseline: none
            expect: [{tag: Cobalt.TrueOutletCobalt, below: 0.4, share: 99%}]
            """);
    CommandRun run = CommandRun.run("trial", scenario, "--sweep", 2, "--seed", 7, "--json");
    assertThat(run.status()).isEqualTo(1);
    JsonNode missed = run.json().at("/seeds/1");
    assertThat(missed.get("command").asText()).endsWith("s.yaml --sweep 1 --seed 8");

    CommandRun again =
        CommandRun.run(
            "trial",
            scenario,
            "--sweep",
            1,
            "--seed",
            8,
            "--json",
            "--report",
            folder.resolve("8.html"));
    assertThat(again.json().at("/seeds/0")).isEqualTo(missed);
    assertThat(folder.resolve("8.html")).content().contains("TrueOutletCobalt");
    assertThat(CommandRun.run("trial", scenario, "--sweep", 0).err()).contains("--sweep 0");
  }
}
