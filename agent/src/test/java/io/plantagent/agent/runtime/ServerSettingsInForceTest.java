package io.plantagent.agent.runtime;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kit.ChildProcess;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.LivePlant;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Redundant sets, ServiceLevel, host names and inputs on another server, in the whole agent. */
@Execution(ExecutionMode.CONCURRENT)
class ServerSettingsInForceTest {
  private static final String OWN = "'opc.tcp://127.0.0.1:4840'";
  private static final Scenario TAGS =
      Scenario.still()
          .withTags(
              TagSpec.of("Demand", DataType.DOUBLE).withValue(30),
              TagSpec.of("Permit", DataType.BOOLEAN).withValue(true),
              TagSpec.of("Beat", DataType.INT16),
              TagSpec.of("X", DataType.INT32).withValue(20));

  @TempDir Path folder;

  private static String plant(String own, String lab, String inputServer) {
    return """
    servers:
      plc: {endpoint: %s, security: none}
      lab: {endpoint: %s, security: none}
    loops:
      dryer:
        kind: formula
        server: plc
        mode: auto
        schedule: every 500ms
        evaluations: 400
        permit: NODE=Permit
        heartbeat: NODE=Beat
        model:
          variables: {x: [0, 100]}
          minimize: (x - demand)^2
        inputs:
          demand: {node: "NODE=Demand", server: %s}
        outputs:
          x: {node: "NODE=X", limits: [0, 100], deadband: 0.4}
    """
        .formatted(own, lab, inputServer)
        .replace("NODE", "nsu=" + Simulator.NAMESPACE + ";s");
  }

  @Test
  void levelZeroIsAWarningUntilTheServerHasShownMoreAndThenDownForGood() {
    try (LivePlant plant = new LivePlant(folder, plant(OWN, OWN, "plc"), TAGS)) {
      plant.simulator.inject(new Fault.ServiceLevel(1, 0));
      plant.start().awaitOutcome(0, Outcome.WRITTEN);
      assertThat(health(plant).warnings())
          .singleElement()
          .asString()
          .contains("never shown a higher level");
      plant.simulator.clearFaults();
      soon().until(() -> health(plant).warnings().isEmpty());
      plant.stop();

      plant.simulator.inject(new Fault.ServiceLevel(1, 1));
      int writes = plant.simulator.writes().size();
      plant.start();
      soon().until(() -> health(plant).state() == LinkHealth.State.DOWN);
      CommandRun check = CommandRun.run("check", plant.file);
      assertThat(check.out()).contains("FAILED", "ServiceLevel 1");
      assertThat(plant.simulator.writes()).hasSize(writes);
      plant.simulator.clearFaults();
      plant.awaitBeats("Beat", 1);
    }
  }

  @Test
  void anInputOnAnotherServerFailsAloneAndFollowsAReload() {
    try (Simulator lab = Simulator.start(TAGS, 0);
        LivePlant plant =
            new LivePlant(folder, plant(OWN, "'" + lab.endpoint() + "'", "lab"), TAGS)) {
      lab.set("Demand", 40);
      plant.start();
      soon().until(() -> plant.simulator.number("X") == 40);

      // A fresh read that asked the laboratory would fail.
      lab.inject(new Fault.SlowRead("Demand", Duration.ofSeconds(6)));
      lab.set("Demand", 45);
      soon().until(() -> plant.simulator.number("X") == 45);

      lab.clearFaults();
      lab.inject(new Fault.ServiceLevel(1, 0));
      plant.awaitDecision(0, held -> held.message().toString().contains("lab is out of service"));
      lab.clearFaults();
      lab.set("Demand", 46);
      soon().until(() -> plant.simulator.number("X") == 46);

      lab.inject(new Fault.Down());
      plant.awaitDecision(0, held -> held.message().toString().contains("no link to server lab"));
      assertThat(health(plant).state()).isEqualTo(LinkHealth.State.UP);

      plant.rewrite(plant(OWN, OWN, "lab"));
      plant.agent().reload(plant.file, "test");
      soon().until(() -> plant.simulator.number("X") == 30);
      assertThat(lab.writes()).isEmpty();
    }
  }

  @Test
  void onlyANewAddressWaitsForAPerson() {
    String other = "'opc.tcp://127.0.0.1:4841'";
    String pair = "[" + OWN + ", " + other + "]";
    assertThat(changes(plant(OWN, OWN, "plc"), plant(pair, OWN, "plc")).risks()).hasSize(1);
    assertThat(changes(plant(OWN, OWN, "lab"), plant(OWN, pair, "lab")).risks()).hasSize(1);
    assertThat(changes(plant(OWN, other, "plc"), plant(OWN, other, "lab")).risks()).hasSize(1);
    assertThat(changes(plant(pair, OWN, "plc"), plant(other, OWN, "plc")).risks()).isEmpty();
    PlantFileChanges reordered =
        changes(plant(pair, OWN, "plc"), plant("[" + other + ", " + OWN + "]", OWN, "plc"));
    assertThat(reordered.lines()).isEmpty();
    assertThat(reordered.loops()).isEmpty();
  }

  @Test
  void checkAndBrowseShowEachMember() throws IOException {
    try (Simulator pair = Simulator.startPair(TAGS, 0, 0)) {
      pair.inject(new Fault.ServiceLevel(1, 0));
      Path file =
          Files.writeString(
              folder.resolve("plant.yaml"),
              plant("['" + pair.endpoint(1) + "', '" + pair.endpoint(2) + "']", OWN, "plc"));
      String[] lines = {
        "Member " + pair.endpoint(1) + ": down",
        "Member " + pair.endpoint(2) + ": in use, ServiceLevel"
      };
      assertThat(CommandRun.run("check", file).out())
          .contains(lines)
          .contains("cannot take over", "The check passed");
      CommandRun browse = CommandRun.run("browse", file, "--server", "plc", "--filter", "Demand");
      assertThat(browse.err()).contains(lines);
      assertThat(browse.out()).contains("Demand");

      pair.inject(new Fault.MemberDown(2));
      assertThat(CommandRun.run("check", file).out()).contains("The check failed");
      assertThat(
              CommandRun.run("browse", pair.endpoint(1), "--security", "none", "--data", folder)
                  .err())
          .contains("out of service");
    }
  }

  @Test
  void theConsoleAndTheMetricsShowEachMember() {
    try (Simulator standby = Simulator.start(TAGS, 0);
        LivePlant plant =
            new LivePlant(
                folder,
                "console: {listen: '127.0.0.1:0'}\n"
                    + plant("[" + OWN + ", '" + standby.endpoint() + "']", OWN, "plc"),
                TAGS)) {
      standby.inject(new Fault.ServiceLevel(1, 100));
      URI console = plant.start().agentWithConsole().address().orElseThrow();
      soon()
          .untilAsserted(
              () ->
                  assertThat(page(console))
                      .contains(
                          plant.simulator.endpoint() + ": in use, ServiceLevel 255",
                          standby.endpoint() + ": standby, ServiceLevel 100"));
      for (int scrape = 0; scrape < 2; scrape++) {
        assertThat(page(console.resolve("/metrics")))
            .contains(
                "plant_agent_member_in_use{member=\""
                    + plant.simulator.endpoint()
                    + "\",server=\"plc\"} 1",
                "plant_agent_member_service_level{member=\""
                    + standby.endpoint()
                    + "\",server=\"plc\"} 100");
      }
    }
  }

  @Test
  void twoServersWithAMemberInCommonMayNotShareASetpoint() {
    String one = plant(OWN, "['opc.tcp://127.0.0.1:4839', " + OWN + "]", "plc");
    String twin =
        one.substring(one.indexOf("  dryer:"))
            .replace("dryer:", "twin:")
            .replace("server: plc", "server: lab");
    assertThatThrownBy(() -> Examples.plant(one + twin, Examples.FOLDER))
        .hasMessageContaining("writes this tag already");
  }

  @Test
  void aHostMayHaveAnUnderscore() throws IOException {
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost WINCC_SRV01\n");
    Map<String, String> onlyThoseNames =
        Map.of("JAVA_TOOL_OPTIONS", "-Djdk.net.hosts.file=" + hosts);
    try (Simulator server = Simulator.start(TAGS, 0)) {
      String address = "opc.tcp://WINCC_SRV01:" + server.port();
      Path file =
          Files.writeString(folder.resolve("plant.yaml"), plant("'" + address + "'", OWN, "plc"));
      assertThat(ChildProcess.agent(folder, onlyThoseNames, "check", file.toString()).finish(0))
          .contains(address + ": connected");
      assertThat(
              ChildProcess.agent(
                      folder,
                      onlyThoseNames,
                      "browse",
                      address,
                      "--security",
                      "none",
                      "--filter",
                      "Demand")
                  .finish(0))
          .contains("s=Demand");
    }
  }

  private static PlantFileChanges changes(String before, String after) {
    PlantFile old = Examples.plant(before, Examples.FOLDER).file();
    PlantFile next = Examples.plant(after, Examples.FOLDER).file();
    return PlantFileChanges.between(
            PlantFileSummary.of(old), PlantFileSummary.of(next), any -> true)
        .whileRunning(old, next);
  }

  private static LinkHealth health(LivePlant plant) {
    return plant.agent().links().get("plc");
  }

  private static String page(URI address) {
    try (InputStream body = address.toURL().openStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
