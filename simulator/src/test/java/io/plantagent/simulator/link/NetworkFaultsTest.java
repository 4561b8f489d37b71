package io.plantagent.simulator.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.WriteResult.Delivery;
import io.plantagent.connectors.opcua.LinkTimeouts;
import io.plantagent.simulator.FaultyProxy;
import io.plantagent.simulator.FaultyProxy.Direction;
import io.plantagent.simulator.works.ReceivedWrite;
import java.time.Duration;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class NetworkFaultsTest extends LinkFixture {
  private static final LinkTimeouts IMPATIENT =
      new LinkTimeouts(
          Duration.ofSeconds(1), QUICK.probeEvery(), QUICK.silence(), QUICK.longestRetry());

  private FaultyProxy proxy;
  private Supplier<TagReading> setpoint;

  private void connect(LinkTimeouts timeouts) {
    simulate(Scenario.still());
    proxy = closeLater(FaultyProxy.start(simulator.port()));
    linkTo(proxy.endpoint(), timeouts);
    setpoint = watch(SETPOINT);
    awaitUp();
    awaitStatus(setpoint, "Good");
  }

  /** The two limits are the safety rules', so this test alone uses the real time-outs. */
  @Test
  void tagsGoBadWithinTenSecondsOfAPulledCableAndReturnWithinTwenty() {
    connect(LinkTimeouts.DEFAULT);

    proxy.stall(Direction.BOTH);
    soon().atMost(Duration.ofSeconds(10)).until(() -> setpoint.get().number().isEmpty());
    assertThat(link.health().detail()).contains("fell silent");
    simulator.set(SETPOINT, -590);
    proxy.pass();

    soon().atMost(Duration.ofSeconds(20)).until(() -> setpoint.get().number().orElse(0) == -590);
    soon().until(() -> simulator.sessions() == 1 && simulator.connections() == 1);
  }

  @Test
  void aWriteDuringAnOutageIsNotKeptForTheReconnection() {
    connect(QUICK);
    proxy.cut();
    awaitStatus(setpoint, "no link");

    assertThat(write(SETPOINT, -600).delivery()).isEqualTo(Delivery.NOT_SENT);
    proxy.pass();
    awaitStatus(setpoint, "Good");

    assertThat(write(SETPOINT, -601).delivery()).isEqualTo(Delivery.ACCEPTED);
    assertThat(simulator.writes()).extracting(ReceivedWrite::number).containsExactly(-601.0);
  }

  @Test
  void aWriteLostOnTheWayIsNotSentAgainOnTheNextConnection() {
    connect(IMPATIENT);
    proxy.stallOpenConnections(Direction.TO_SERVER);

    assertThat(write(SETPOINT, -600).delivery()).isEqualTo(Delivery.IN_DOUBT);

    soon().until(() -> write(SETPOINT, -601).delivery() == Delivery.ACCEPTED);
    assertThat(simulator.writes()).extracting(ReceivedWrite::number).containsOnly(-601.0);
  }

  @Test
  void aWriteWhoseAnswerIsLostLandsOnce() {
    connect(IMPATIENT);
    simulator.onWrite(write -> proxy.stallOpenConnections(Direction.TO_CLIENT));

    assertThat(write(SETPOINT, -600).delivery()).isEqualTo(Delivery.IN_DOUBT);

    awaitNumber(setpoint, -600);
    assertThat(simulator.writes()).hasSize(1);
    soon().until(() -> simulator.sessions() == 1);
  }

  @Test
  void worksOverASlowLine() {
    connect(QUICK);
    proxy.delay(Direction.BOTH, Duration.ofMillis(250));

    assertThat(write(SETPOINT, -600).delivery()).isEqualTo(Delivery.ACCEPTED);

    awaitNumber(setpoint, -600);
    assertThat(link.health().state()).isEqualTo(LinkHealth.State.UP);
  }

  @Test
  void closesWhileAnAttemptToConnectHangs() {
    simulate(Scenario.still());
    proxy = closeLater(FaultyProxy.start(simulator.port()));
    proxy.stall(Direction.TO_CLIENT);
    linkTo(proxy.endpoint(), LinkTimeouts.DEFAULT);
    link.start();
    soon().until(() -> proxy.heldBytes(Direction.TO_CLIENT) > 0);

    link.close();

    assertThat(Thread.getAllStackTraces().keySet()).noneMatch(t -> t.getName().startsWith("link-"));
    soon().until(() -> simulator.connections() == 0);
  }
}
