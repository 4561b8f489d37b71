package io.plantagent.simulator;

import static io.plantagent.simulator.BareClient.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.FaultyProxy.Direction;
import io.plantagent.simulator.server.LoopbackPort;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@org.junit.jupiter.api.Timeout(60)
class FaultyProxyTest {
  private final List<Socket> sockets = new ArrayList<>();
  private ServerSocket listener;
  private FaultyProxy proxy;
  private Socket client;
  private Socket server;

  @BeforeEach
  void connect() throws IOException {
    listener = new ServerSocket(0, 0, LoopbackPort.address(0).getAddress());
    proxy = FaultyProxy.start(listener.getLocalPort());
    client = dial();
    server = answer();
  }

  @AfterEach
  void close() throws IOException {
    proxy.close();
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Test
  void passesMoreThanItCanHoldInOrderAndThenTheClose() throws IOException {
    byte[] bytes = new byte[3 << 20];
    new Random(1).nextBytes(bytes);
    proxy.stall(Direction.TO_SERVER);
    CompletableFuture<Void> sent =
        CompletableFuture.runAsync(
            () -> {
              try (OutputStream out = client.getOutputStream()) {
                out.write(bytes);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    eventually(() -> assertThat(proxy.heldBytes(Direction.BOTH)).isBetween(1L << 20, 1_100_000L));
    proxy.pass();
    assertThat(server.getInputStream().readAllBytes()).isEqualTo(bytes);
    sent.join();
    server.close();
    eventually(() -> assertThat(proxy.connections()).isZero());
  }

  @Test
  void aStallHoldsOneDirectionAndDeliversAfterTheSenderHasGone() throws IOException {
    proxy.stall(Direction.TO_SERVER);
    client.getOutputStream().write(7);
    eventually(() -> assertThat(proxy.heldBytes(Direction.TO_SERVER)).isEqualTo(1));
    assertPasses(server, client);
    client.setSoLinger(true, 0);
    client.close();
    server.getOutputStream().write(new byte[100_000]);
    assertThat(server.getInputStream().available()).isZero();
    assertThat(proxy.connections()).isEqualTo(1);
    proxy.pass();
    assertThat(server.getInputStream().read()).isEqualTo(7);
  }

  @Test
  void aStallTakesNewConnectionsUnlessItIsForOpenOnes() throws IOException {
    proxy.stallOpenConnections(Direction.BOTH);
    server.getOutputStream().write(7);
    assertPasses(dial(), answer());
    eventually(() -> assertThat(proxy.heldBytes(Direction.TO_CLIENT)).isEqualTo(1));
    proxy.stall(Direction.BOTH);
    dial().getOutputStream().write(7);
    eventually(() -> assertThat(proxy.heldBytes(Direction.BOTH)).isEqualTo(2));
  }

  @Test
  void aCutClosesBothEndsAndNewConnectionsUntilItPasses() throws IOException {
    assertPasses(client, server);
    proxy.cut();
    assertThat(client.getInputStream().read()).isEqualTo(-1);
    assertThat(server.getInputStream().read()).isEqualTo(-1);
    assertThat(dial().getInputStream().read()).isEqualTo(-1);
    assertThat(proxy.connections()).isZero();
    proxy.pass();
    assertPasses(dial(), answer());
  }

  @Test
  void aDelayHoldsBytesForItsTime() throws IOException {
    proxy.delay(Direction.TO_CLIENT, Duration.ofMillis(150));
    long start = System.nanoTime();
    assertPasses(server, client);
    assertThat(Duration.ofNanos(System.nanoTime() - start))
        .isGreaterThanOrEqualTo(Duration.ofMillis(150));
  }

  @Test
  void aStalledWriteLandsOnTheSimulatorAfterItsClientHasGone() throws Exception {
    try (Simulator simulator = Simulator.start(Scenario.still(), 0);
        FaultyProxy link = FaultyProxy.start(simulator.port())) {
      BareClient agent = new BareClient(link.endpoint());
      link.stall(Direction.TO_SERVER);
      Future<?> unused = agent.writeAsync("Cobalt.R1.OrpSetpoint", -600f);
      eventually(() -> assertThat(link.heldBytes(Direction.TO_SERVER)).isPositive());
      agent.milo.getTransport().disconnect().get();
      assertThat(simulator.writes()).isEmpty();
      link.pass();
      eventually(() -> assertThat(simulator.number("Cobalt.R1.OrpSetpoint")).isEqualTo(-600));
      agent.close();
    }
  }

  @Test
  void aListenerCanStallTheVeryPieceThatItSees() throws IOException {
    proxy.beforeRequest(
        bytes -> {
          if (bytes[0] == 7) {
            proxy.stall(Direction.TO_SERVER);
          }
        });
    assertPasses(client, server);
    client.getOutputStream().write(7);
    eventually(() -> assertThat(proxy.heldBytes(Direction.TO_SERVER)).isOne());
    proxy.pass();
    assertThat(server.getInputStream().read()).isEqualTo(7);
  }

  private Socket dial() throws IOException {
    return kept(new Socket(listener.getInetAddress(), proxy.port()));
  }

  private Socket answer() throws IOException {
    return kept(listener.accept());
  }

  private Socket kept(Socket socket) throws IOException {
    socket.setSoTimeout(30_000);
    sockets.add(socket);
    return socket;
  }

  private static void assertPasses(Socket from, Socket to) throws IOException {
    from.getOutputStream().write(42);
    assertThat(to.getInputStream().read()).isEqualTo(42);
  }
}
