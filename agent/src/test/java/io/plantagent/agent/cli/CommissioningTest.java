package io.plantagent.agent.cli;

import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kit.ChildProcess;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.LivePlant;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ServerSecurity;
import io.plantagent.config.scenario.Status;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From {@code browse} to a passing {@code check}, against the simulator. */
class CommissioningTest {
  @TempDir Path folder;

  @Test
  void everyStarterAndEveryExampleIsValid() throws IOException {
    for (String kind : ProcessKinds.names()) {
      Path file = folder.resolve(kind + ".yaml");
      assertThat(CommandRun.run("init", kind, file).status()).isZero();
      assertThat(CommandRun.run("check", file, "--offline").err()).isEmpty();
      assertThat(CommandRun.run("init", kind).out())
          .isEqualTo(Files.readString(file))
          .contains("mode: shadow");
      assertThat(CommandRun.run("init", kind, file).err()).contains("exists already");
    }
    try (Stream<Path> examples = Files.list(Examples.FOLDER)) {
      assertThat(examples.filter(file -> file.toString().endsWith("plant.yaml")))
          .isNotEmpty()
          .allSatisfy(
              file -> assertThat(CommandRun.run("check", file, "--offline").err()).isEmpty());
    }
  }

  @Test
  void browseFiltersAndPagesAndWillNotGoUnsecuredUnasked() {
    try (Simulator simulator = Simulator.start(Scenario.still(), 0)) {
      CommandRun unasked = CommandRun.run("browse", simulator.endpoint(), "--data", folder);
      assertThat(unasked.status()).isOne();
      assertThat(unasked.err()).contains("--security none");

      Function<Integer, CommandRun> page =
          n ->
              CommandRun.run(
                  "browse",
                  simulator.endpoint(),
                  "--security",
                  "none",
                  "--filter",
                  "orpsetpoint",
                  "--limit",
                  3,
                  "--page",
                  n);
      assertThat(page.apply(1).out().lines().skip(1))
          .hasSize(3)
          .allMatch(row -> row.matches(".*Float.*mV.*"));
      assertThat(page.apply(1).err()).contains("--page 2");
      assertThat(page.apply(2).out())
          .contains(simulator.address(setpoint(4)).toString())
          .hasLineCount(2);
    }
  }

  @Test
  void checkShowsEachTagAndTheDecisionAndWritesNothing() {
    try (LivePlant plant =
        new LivePlant(
            folder, AUTO, Scenario.still().withFault(new Fault.ClockSkew(Duration.ofHours(1))))) {
      CommandRun check = CommandRun.run("check", plant.file);

      assertThat(check.status()).as(check.out()).isZero();
      assertThat(check.out())
          .containsPattern("inputs.flow +\\S+Cobalt.Flow +Float +read +250 +Good +ok")
          .containsPattern("Clock skew: the server is (3599|3600).\\d s ahead")
          .contains("Would move orp.1");
      assertThat(plant.simulator.writes()).isEmpty();
      assertThat(folder.resolve("data")).doesNotExist();
    }
  }

  @Test
  void checkNamesEveryWrongTagAtOnce() {
    String file =
        Examples.edit(
            AUTO,
            "s=Cobalt.Flow",
            "s=Cobalt.Flwo",
            "R2.OrpSetpoint",
            "R2.Orp",
            "s=Cobalt.Permit",
            "s=Cobalt.R1.Zinc");
    try (LivePlant plant = new LivePlant(folder, file, Scenario.still())) {
      plant.simulator.setQuality("Cobalt.Temperature", Status.UNCERTAIN);
      CommandRun check = CommandRun.run("check", plant.file);

      assertThat(check.status()).isOne();
      assertThat(
              check
                  .out()
                  .lines()
                  .filter(row -> row.contains("FAILED"))
                  .map(row -> row.split(" +", -1)[1]))
          .containsExactlyInAnyOrder(
              "permit", "inputs.flow", "inputs.temperature", "outputs.orp.2");
    }
  }

  @Test
  void anOldServerIsLetInByNameAndAnEditOfAllowTakesEffectAtTheReload() throws IOException {
    Scenario old =
        Scenario.still()
            .withSecurity(ServerSecurity.encrypted())
            .withFault(new Fault.OldSecurity(Fault.OldSecurity.Offer.BASIC128RSA15))
            .withFault(new Fault.BadCertificate(Fault.BadCertificate.Flaw.SMALL_KEY));
    try (LivePlant plant =
        new LivePlant(folder, Examples.edit(AUTO, "security: none", "allow: [expired]"), old)) {
      assertThat(CommandRun.run("check", plant.file).out())
          .contains("`allow: [Basic128Rsa15, expired]`");
      Object endpoint = plant.simulator.endpoint();
      Path data = folder.resolve("data");
      assertThat(CommandRun.run("browse", endpoint, "--data", data).err())
          .contains("`--allow Basic128Rsa15`");
      assertThat(CommandRun.run("browse", endpoint, "--allow", "Basic128").status()).isEqualTo(2);

      String listed = CommandRun.run("trust", plant.file, "--allow", "Basic128Rsa15").out();
      assertThat(listed).contains("allow: [smallKey]");
      assertThat(CommandRun.run("trust", plant.file, "--accept", listed.substring(0, 64)).err())
          .contains("`allow: [smallKey]`");
      CommandRun browse =
          CommandRun.run("browse", endpoint, "--data", data, "--allow", "Basic128Rsa15,smallKey");
      assertThat(browse.out()).contains("Cobalt.Flow");
      assertThat(browse.err()).contains("old policy Basic128Rsa15", "1024 bits");

      plant.start();
      String refusing = Files.readString(plant.file);
      Files.writeString(plant.file, refusing.replace("[expired]", "[Basic128Rsa15, smallKey]"));
      assertThat(CommandRun.run("reload", plant.file).status()).isZero();
      plant.awaitOutcome(0, Outcome.WRITTEN);
      assertThat(CommandRun.run("check", plant.file).out())
          .contains("old policy Basic128Rsa15", "1024 bits", "The check passed");

      Files.writeString(plant.file, refusing);
      assertThat(CommandRun.run("reload", plant.file).status()).isZero();
      ChildProcess.soon().until(() -> plant.simulator.sessions() == 0);
    }
  }

  @Test
  void aSecureServerIsRefusedUntilItsFingerprintIsTrusted() {
    String password = "zinc-dust-42";
    String file =
        Examples.edit(AUTO, "security: none", "username: agent\n    password: " + password);
    Scenario secure =
        Scenario.still().withSecurity(ServerSecurity.encrypted().withUser("agent", password));
    try (LivePlant plant = new LivePlant(folder, file, secure)) {
      CommandRun refused = CommandRun.run("check", plant.file);
      String fingerprint =
          CommandRun.run("trust", plant.file).out().lines().findFirst().orElseThrow();
      assertThat(refused.status()).isOne();
      assertThat(fingerprint).matches("\\p{XDigit}{64}");
      assertThat(refused.out()).contains("--accept " + fingerprint).doesNotContain(password);
      assertThat(CommandRun.run("trust", plant.file, "--accept", "0".repeat(64)).status())
          .isEqualTo(2);

      plant.start();
      assertThat(CommandRun.run("trust", plant.file, "--accept", fingerprint).status()).isZero();
      plant.awaitOutcome(0, Outcome.WRITTEN);
      assertThat(CommandRun.run("check", plant.file).out())
          .contains("Aes256_Sha256_RsaPss", "The check passed");
      assertThat(CommandRun.run("browse", plant.file).out()).contains("Cobalt.Flow");
    }
  }
}
