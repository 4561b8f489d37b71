package io.plantagent.agent.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The agent against the node-opcua servers of {@code slow-pair.js}. */
@Tag("interop")
@Execution(ExecutionMode.CONCURRENT)
class ForeignSlowPairTest {
  private static final String PLANT =
      """
      console: off
      servers:
        plc: {endpoint: ["opc.tcp://WINCC_SRV01:%d", "opc.tcp://WINCC_SRV01:%d"]}
      loops:
        quick:
          <<: &loop
            kind: formula
            mode: auto
            schedule: every 500ms
            evaluations: 400
            permit: NODE=Permit
            model:
              variables: {x: [0, 100]}
              minimize: (x - demand)^2
          heartbeat: NODE=Beat
          inputs: {demand: "NODE=Demand"}
          outputs:
            x: {node: "NODE=X", limits: [0, 100], deadband: 0.4}
        slow:
          <<: *loop
          inputs: {demand: "NODE=Slow"}
          outputs:
            x: {node: "NODE=Y", limits: [0, 100], deadband: 0.4}
      """
          .replace("NODE", "nsu=urn:works;s");

  @TempDir Path folder;

  @Test
  void aSlowSecurePairWithASlowDeviceAndAnUnderscoreIsControlledThroughItsHealthyMember()
      throws IOException {
    try (ChildProcess node = ChildProcess.node(folder, "slow-pair.js", folder.toString())) {
      node.until(() -> node.events("port").size() == 2);
      node.tell(Map.of("member", 1, "level", 0));
      List<JsonNode> members = node.events("port");
      Path trusted = Files.createDirectories(folder.resolve("data/certificates/trusted"));
      for (JsonNode member : members) {
        assertThat(member.get("url").asText()).containsIgnoringCase("WINCC_SRV01");
        Files.copy(
            Path.of(member.get("certificate").asText()),
            trusted.resolve(member.get("port") + ".pem"));
      }
      Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost WINCC_SRV01\n");
      Path file =
          Files.writeString(
              folder.resolve("plant.yaml"),
              PLANT.formatted(
                  members.get(0).get("port").asInt(), members.get(1).get("port").asInt()));
      try (ChildProcess agent =
          ChildProcess.agent(
              folder,
              Map.of("JAVA_TOOL_OPTIONS", "-Djdk.net.hosts.file=" + hosts),
              "run",
              file.toString())) {
        agent.until(() -> !setpoints(node).isEmpty());
        assertThat(node.events("write")).allMatch(write -> write.get("member").asInt() == 2);

        node.tell(Map.of("member", 1, "level", 255));
        node.tell(Map.of("member", 2, "level", 1));
        agent.until(() -> agent.output().contains("now using"));
        node.tell(Map.of("demand", 40));
        agent.until(() -> setpoints(node).size() == 2);
        assertThat(setpoints(node)).containsExactly("X=30 through 2", "X=40 through 1");
        agent.until(() -> agent.output().contains("raise `timeout`"));
        assertThat(agent.output()).doesNotContain("firewall");
      }
    }
  }

  private static List<String> setpoints(ChildProcess node) {
    return node.events("write").stream()
        .filter(write -> !write.get("write").asText().equals("Beat"))
        .map(
            write ->
                write.get("write").asText()
                    + "="
                    + Math.round(write.get("value").asDouble())
                    + " through "
                    + write.get("member"))
        .toList();
  }
}
