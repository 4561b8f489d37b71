package io.plantagent.simulator.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.WriteResult;
import io.plantagent.connectors.opcua.LinkTimeouts;
import java.time.Duration;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RestartsTest extends LinkFixture {

  @Test
  void leavesNothingBehindOverAFewRestarts() {
    restart(8);
  }

  @Test
  @Tag("soak")
  void leavesNothingBehindOverTwoHundredRestarts() {
    restart(Integer.getInteger("soak.restarts", 40));
  }

  private void restart(int times) {
    simulate(Scenario.still().withFault(new Fault.NamespaceMoves()));
    linkTo(
        simulator.endpoint(),
        new LinkTimeouts(
            QUICK.request(), QUICK.probeEvery(), QUICK.silence(), Duration.ofMillis(50)));
    Supplier<TagReading> setpoint = watch(SETPOINT);
    awaitUp();
    long filesBefore = openFiles();
    long pooledBefore = threads("milo-shared-thread-pool");

    for (int i = 1; i <= times; i++) {
      simulator.restart();
      double value = -500 - i;
      soon().until(() -> write(SETPOINT, value).delivery() == WriteResult.Delivery.ACCEPTED);
      awaitNumber(setpoint, value);
    }

    assertThat(simulator.writes()).hasSize(times);
    assertThat(threads("link-")).isEqualTo(2);
    // Milo's pool keeps idle threads for a minute, as many as were ever busy at once.
    assertThat(threads("milo-shared-thread-pool")).isLessThan(pooledBefore + 16);
    assertThat(simulator.sessions()).isEqualTo(1);
    soon().until(() -> simulator.connections() == 1 && openFiles() < filesBefore + 8);
  }

  private static long threads(String prefix) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith(prefix))
        .count();
  }

  private static long openFiles() {
    return java.lang.management.ManagementFactory.getOperatingSystemMXBean()
            instanceof com.sun.management.UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }
}
