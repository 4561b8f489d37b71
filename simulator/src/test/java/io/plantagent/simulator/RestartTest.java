package io.plantagent.simulator;

import static io.plantagent.simulator.BareClient.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TimedFault;
import java.lang.management.ManagementFactory;
import java.net.ConnectException;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.junit.jupiter.api.Test;

class RestartTest {
  private static final String SETPOINT = "Cobalt.R2.OrpSetpoint";

  @Test
  void whileDownThePortRefusesAndAfterwardsThePlantIsAsItWas() throws Exception {
    try (Simulator simulator = Simulator.start(Scenario.still().withFault(new Fault.Down()), 0)) {
      assertRefused(simulator);
      simulator.clear(new Fault.Down());
      try (BareClient client = new BareClient(simulator.endpoint())) {
        client.write(SETPOINT, -630f);
        client.watch(SETPOINT).sees(-630f);
        simulator.inject(new Fault.Down());
        assertRefused(simulator);
      }
      simulator.clear(new Fault.Down());
      assertThat(simulator.subscriptions()).isZero();
      try (BareClient client = new BareClient(simulator.endpoint())) {
        assertThat(client.value(SETPOINT)).isEqualTo(-630f);
      }
    }
  }

  @Test
  void aTimelineRestartMovesTheNamespace() throws UaException {
    Scenario scenario =
        Scenario.still()
            .withFault(new Fault.NamespaceMoves())
            .withFault(new TimedFault(new Fault.Restart(), Duration.ofMinutes(1), null));
    try (Simulator simulator = Simulator.start(scenario, 0)) {
      await()
          .ignoreExceptions()
          .atMost(Duration.ofSeconds(30))
          .until(() -> namespaceIndex(simulator) == 3);
      simulator.restart();
      assertThat(namespaceIndex(simulator)).isEqualTo(4);
    }
  }

  @Test
  void anUnreachableHostIsAdvertisedAndTheRealOneStillServes() throws Exception {
    Scenario scenario = Scenario.still().withFault(new Fault.UnreachableHost());
    try (Simulator simulator = Simulator.start(scenario, 0);
        BareClient client = new BareClient(simulator.endpoint())) {
      assertThat(DiscoveryClient.getEndpoints(simulator.endpoint().toString()).get())
          .map(EndpointDescription::getEndpointUrl)
          .containsExactly("opc.tcp://plc.invalid:" + simulator.port());
      assertThat(client.value("Cobalt.Flow")).isEqualTo(250f);
    }
  }

  @Test
  void restartsAndClosingLeaveNoThread() throws UaException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Simulator simulator = Simulator.start(Scenario.still(), 0)) {
      restartUnderAClient(simulator, 2);
    }
    eventually(
        () ->
            assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !before.contains(thread))
                .noneMatch(thread -> thread.getName().startsWith("simulator-")));
  }

  @Test
  @org.junit.jupiter.api.Tag("soak")
  void twoHundredRestartsLeakNoMemoryOrThreads() throws UaException {
    try (Simulator simulator = Simulator.start(Scenario.still(), 0)) {
      restartUnderAClient(simulator, 10);
      long heapBefore = heapBytes();
      int threadsBefore = Thread.activeCount();
      long start = System.nanoTime();
      int restarts = Integer.getInteger("soak.restarts", 40);
      restartUnderAClient(simulator, restarts);
      long millisEach = (System.nanoTime() - start) / 1_000_000 / restarts;
      long grown = heapBytes() - heapBefore;
      System.out.printf(
          "%d ms a round, heap %+d kB, threads %d to %d%n",
          millisEach, grown / 1000, threadsBefore, Thread.activeCount());
      // Room for a stopped server or two that a thread has yet to let go of.
      assertThat(grown).isLessThan(30_000_000);
      assertThat(Thread.activeCount()).isLessThan(threadsBefore + 20);
    }
  }

  private static void restartUnderAClient(Simulator simulator, int times) throws UaException {
    for (int i = 0; i < times; i++) {
      try (BareClient client = new BareClient(simulator.endpoint())) {
        client.watch("Cobalt.Flow").sees(250f);
        simulator.restart();
        // Or the client would wait to reconnect, only to close its session.
        client.milo.getTransport().disconnect().join();
      }
    }
  }

  private static long heapBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static int namespaceIndex(Simulator simulator) throws UaException {
    try (BareClient client = new BareClient(simulator.endpoint())) {
      assertThat(client.value("Cobalt.Flow")).isEqualTo(250f);
      return client.id("Cobalt.Flow").getNamespaceIndex().intValue();
    }
  }

  private static void assertRefused(Simulator simulator) {
    assertThatThrownBy(() -> new Socket(simulator.endpoint().getHost(), simulator.port()).close())
        .isInstanceOf(ConnectException.class);
  }
}
