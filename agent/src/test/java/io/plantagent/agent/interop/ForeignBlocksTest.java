package io.plantagent.agent.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

/** One loop for each way in which a setpoint of {@code blocks.js} is not an ideal tag. */
@Tag("interop")
class ForeignBlocksTest {
  private static final String LOOP =
      """
        %1$s:
          kind: formula
          mode: auto
          schedule: every 10h
          permit: nsu=urn:works;s=Permit
          model: {variables: {x: [0, 100]}, minimize: (x - 22.03)^2}
          outputs:
            x: {limits: [0, 100], %2$s}
      """;

  /** The blocks that must simply work, with the keys that each needs. */
  private static final Map<String, String> WORKING =
      Map.of(
          "twelveBits", "node: TAG",
          "tenths", "node: TAG",
          "roundsLate", "node: TAG",
          "ramps", "node: TAG, settle: 30s",
          "showsLate", "node: TAG, settle: 30s",
          "writeOnly", "node: TAG.RSP, readback: TAG",
          "pulsed", "node: TAG.RSP, readback: TAG",
          "sheds", "node: TAG, refresh: 500ms");

  @TempDir Path folder;

  @Test
  void eachBlockIsWrittenOnceAndItsOperatorStillWins() throws IOException {
    try (ChildProcess server = ChildProcess.node(folder, "blocks.js", folder.toString())) {
      server.until(() -> !server.events("port").isEmpty());
      writePlant(server.events("port").get(0).get("port").asInt());
      try (ChildProcess agent = ChildProcess.agent(folder, Map.of(), "run", "plant.yaml")) {
        agent.until(() -> WORKING.keySet().stream().allMatch(loop -> said(agent, loop, "written")));
        agent.until(
            () -> said(agent, "clamps", "put back") && said(agent, "tooCoarse", "ValuePrecision"));

        assertThat(agent.output()).doesNotContain("someone else");
        assertThat(written(server, "tenths")).containsExactly(22.0);
        assertThat(written(server, "writeOnly")).containsExactly(50.0);
        assertThat(written(server, "tooCoarse")).isEmpty();
        assertThat(written(server, "clamps")).hasSize(2).endsWith(20.0);
        for (String block : List.of("twelveBits", "roundsLate", "ramps", "showsLate", "pulsed")) {
          assertThat(written(server, block))
              .singleElement()
              .satisfies(value -> assertThat(value).isCloseTo(22.03, within(0.01)));
        }
        assertThat(written(server, "sheds")).hasSizeGreaterThan(3);
        assertThat(server.events("shed")).isEmpty();

        for (String block : WORKING.keySet()) {
          server.tell(Map.of("set", block, "value", 33));
        }
        agent.until(
            () -> WORKING.keySet().stream().allMatch(loop -> said(agent, loop, "someone else")));
      }
    }
  }

  private void writePlant(int port) throws IOException {
    StringBuilder file =
        new StringBuilder(
            """
            data: data
            console: "off"
            servers:
              dcs: {endpoint: "opc.tcp://127.0.0.1:%d", security: none}
            loops:
            """
                .formatted(port));
    WORKING.forEach((block, keys) -> file.append(loop(block, keys + ", maxStep: 10")));
    file.append(loop("clamps", "node: TAG")).append(loop("tooCoarse", "node: TAG, maxStep: 0.5"));
    Files.writeString(folder.resolve("plant.yaml"), file);
  }

  private static String loop(String block, String keys) {
    return LOOP.formatted(block, keys.replace("TAG", "nsu=urn:works;s=" + block));
  }

  private static boolean said(ChildProcess agent, String loop, String words) {
    // A decision's reason stands on an indented line below its heading.
    return agent
        .output()
        .replace("\n    ", " ")
        .lines()
        .anyMatch(line -> line.contains(loop) && line.contains(words));
  }

  private static List<Double> written(ChildProcess server, String block) {
    return server.events("write").stream()
        .filter(write -> write.get("write").asText().equals(block))
        .map(write -> write.get("value"))
        .map(JsonNode::asDouble)
        .toList();
  }
}
