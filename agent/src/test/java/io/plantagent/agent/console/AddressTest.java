package io.plantagent.agent.console;

import static io.plantagent.agent.kit.CobaltExample.AUTO;
import static io.plantagent.agent.kit.CobaltExample.IN_CONTROL;
import static io.plantagent.agent.kit.CobaltExample.PERMIT;
import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.plant.ConsoleSettings;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An address that is not there yet stops no loop. */
class AddressTest {
  @TempDir Path folder;

  @Test
  void theLoopsRunAndTheConsoleComesUpOnceItsPortIsFree() throws IOException {
    ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    try (taken;
        ConsoleFixture console =
            new ConsoleFixture(
                    folder, "console: {listen: '127.0.0.1:" + taken.getLocalPort() + "'}\n" + AUTO)
                .start()) {
      console.plant.simulator.set(PERMIT, true);
      soon().until(() -> console.plant.simulator.flag(IN_CONTROL));
      assertThat(console.plant.agentWithConsole().address()).isEmpty();

      taken.close();

      soon().until(() -> console.plant.agentWithConsole().address().isPresent());
      assertThat(console.uri("/")).hasPort(taken.getLocalPort());
      assertThat(console.send("GET", "/health", "").status()).isEqualTo(200);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 9, true", "false, 11, false", "true, 11, true"})
  void theDefaultAddressIsAwaitedOnlyAfterAStart(boolean chosen, int busyMinutes, boolean served)
      throws IOException {
    VirtualClocks clocks = new VirtualClocks();
    CountDownLatch started = new CountDownLatch(1);
    ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    ConsoleSettings settings = new ConsoleSettings("127.0.0.1", taken.getLocalPort(), chosen, null);
    try (taken;
        BindRetrier bindRetrier = new BindRetrier(settings, false, clocks)) {
      bindRetrier.serve(
          socket -> {
            started.countDown();
            return null;
          });

      clocks.advance(Duration.ofMinutes(busyMinutes));
      taken.close();

      assertThat(DaemonThreads.await(started, Duration.ofSeconds(served ? 30 : 2)))
          .isEqualTo(served);
    }
  }

  @Test
  void aBadKeyIsStillRefusedBeforeAnyLoopStarts() throws IOException {
    Files.writeString(folder.resolve("console.p12"), "not a key");
    try (ConsoleFixture console =
        new ConsoleFixture(
            folder,
            "console: {listen: '127.0.0.1:0', tls: {file: console.p12, password: secret}}\n"
                + AUTO)) {
      assertThatThrownBy(console::start)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("console.p12");
      assertThat(console.plant.simulator.sessions()).isZero();
    }
  }
}
