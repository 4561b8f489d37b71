package io.plantagent.agent.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.ChildProcess;
import io.plantagent.config.plant.Security;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ServerSecurity;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("interop")
class ForeignClientTest {
  private static final List<Security> POLICIES =
      List.of(
          Security.NONE,
          Security.BASIC256SHA256,
          Security.AES128_SHA256_RSAOAEP,
          Security.AES256_SHA256_RSAPSS);

  @Test
  void nodeOpcuaBrowsesSubscribesToAndWritesTheSimulator(@TempDir Path folder) throws IOException {
    var security =
        ServerSecurity.offering(POLICIES.toArray(Security[]::new)).withUser("hmi", "cobalt-7");
    try (Simulator simulator = Simulator.start(Scenario.still().withSecurity(security), 0)) {
      simulator.set("Cobalt.R1.OrpSetpoint", -550);
      ChildProcess client =
          ChildProcess.node(
              folder,
              "client.js",
              folder.toString(),
              simulator.endpoint().toString(),
              "hmi",
              "cobalt-7",
              "None",
              "Basic256Sha256",
              "Aes128_Sha256_RsaOaep",
              "Aes256_Sha256_RsaPss");
      client.finish(0);

      List<JsonNode> visits = client.events("policy");
      assertThat(visits).hasSameSizeAs(POLICIES);
      for (int i = 0; i < visits.size(); i++) {
        JsonNode visit = visits.get(i);
        assertThat(visit.get("tags"))
            .extracting(JsonNode::asText)
            .containsExactlyInAnyOrderElementsOf(
                simulator.tags().stream().map(TagSpec::name).toList());
        assertThat(visit.get("unit").asText()).isEqualTo("mV");
        assertThat(visit.get("before").asDouble()).isEqualTo(-550 - i);
        assertThat(visit.get("asDouble").asText()).isEqualTo("BadTypeMismatch");
        assertThat(visit.get("asFloat").asText()).isEqualTo("Good");
        assertThat(visit.get("after").asDouble()).isEqualTo(-551 - i);
      }
      assertThat(simulator.number("Cobalt.R1.OrpSetpoint")).isEqualTo(-554);
    }
  }
}
