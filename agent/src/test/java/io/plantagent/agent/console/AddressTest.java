package io.plantagent.agent.console;

import static io.plantagent.agent.kit.Cobalt.AUTO;
import static io.plantagent.agent.kit.Cobalt.IN_CONTROL;
import static io.plantagent.agent.kit.Cobalt.PERMIT;
import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An address that is not there yet stops no loop. */
class AddressTest {
  @TempDir Path folder;

  @Test
  void theLoopsRunAndTheConsoleComesUpOnceItsPortIsFree() throws IOException {
    ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    try (taken;
        Served site =
            new Served(
                    folder, "console: {listen: '127.0.0.1:" + taken.getLocalPort() + "'}\n" + AUTO)
                .start()) {
      site.plant.simulator.set(PERMIT, true);
      soon().until(() -> site.plant.simulator.flag(IN_CONTROL));
      assertThat(site.plant.station().address()).isEmpty();

      taken.close();

      soon().until(() -> site.plant.station().address().isPresent());
      assertThat(site.uri("/")).hasPort(taken.getLocalPort());
      assertThat(site.send("GET", "/health", "").status()).isEqualTo(200);
    }
  }

  @Test
  void aBadKeyIsStillRefusedBeforeAnyLoopStarts() throws IOException {
    Files.writeString(folder.resolve("console.p12"), "not a key");
    try (Served site =
        new Served(
            folder,
            "console: {listen: '127.0.0.1:0', tls: {file: console.p12, password: secret}}\n"
                + AUTO)) {
      assertThatThrownBy(site::start)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("console.p12");
      assertThat(site.plant.simulator.sessions()).isZero();
    }
  }
}
