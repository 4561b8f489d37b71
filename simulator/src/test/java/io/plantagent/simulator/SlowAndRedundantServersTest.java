package io.plantagent.simulator;

import static io.plantagent.simulator.BareClient.eventually;
import static io.plantagent.simulator.BareClient.name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.works.ReceivedWrite;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.enumerated.RedundancySupport;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.junit.jupiter.api.Test;

class SlowAndRedundantServersTest {
  private static final String FLOW = "Cobalt.Flow";
  private static final String SETPOINT = "Cobalt.R1.OrpSetpoint";
  private static final Duration DELAY = Duration.ofMillis(700);

  private static Simulator start(Fault fault) {
    return Simulator.start(Scenario.still().withFault(fault), 0);
  }

  private static Duration since(long nanos) {
    return Duration.ofNanos(System.nanoTime() - nanos);
  }

  private static Object redundancy(BareClient client) throws UaException {
    Object shown = client.value(NodeIds.Server_ServerRedundancy_RedundancySupport);
    return RedundancySupport.from((Integer) shown);
  }

  @Test
  void aSessionIsCreatedLate() throws Exception {
    try (Simulator plant = Simulator.start(Scenario.still(), 0)) {
      new BareClient(plant.endpoint()).close();
      plant.inject(new Fault.SlowSession(DELAY));
      long start = System.nanoTime();
      try (BareClient client = new BareClient(plant.endpoint())) {
        assertThat(since(start)).isGreaterThanOrEqualTo(DELAY);
        assertThat(client.value(FLOW)).isEqualTo(250f);
      }
    }
  }

  @Test
  void aSlowReadHoldsUpNoOtherRequest() throws Exception {
    try (Simulator plant = start(new Fault.SlowRead(FLOW, Duration.ofMinutes(1)));
        BareClient client = new BareClient(plant.endpoint())) {
      Future<?> slow =
          client.milo.readValuesAsync(
              0, TimestampsToReturn.Both, List.of(client.id(SETPOINT), client.id(FLOW)));
      assertThat(client.write(SETPOINT, -610f)).isEqualTo("Good");
      assertThat(client.value(SETPOINT)).isEqualTo(-610f);
      assertThat(client.attribute(client.id(FLOW), AttributeId.DataType)).isEqualTo(NodeIds.Float);
      assertThat(slow).isNotDone();

      plant.inject(new Fault.SlowRead(FLOW, DELAY));
      long start = System.nanoTime();
      assertThat(client.value(FLOW)).isEqualTo(250f);
      assertThat(since(start)).isGreaterThanOrEqualTo(DELAY);
      start = System.nanoTime();
      BareClient.Watch watch = client.watch(FLOW);
      assertThat(since(start)).isGreaterThanOrEqualTo(DELAY);
      watch.sees(250f);
    }
  }

  @Test
  void aTagIsBadWhileNoOneIsSubscribed() throws Exception {
    try (Simulator plant = start(new Fault.BadUntilSubscribed(FLOW));
        BareClient reader = new BareClient(plant.endpoint())) {
      assertThat(name(reader.read(FLOW).statusCode())).isEqualTo("Bad_WaitingForInitialData");
      try (BareClient subscriber = new BareClient(plant.endpoint())) {
        subscriber.watch(FLOW).sees(250f);
        assertThat(reader.value(FLOW)).isEqualTo(250f);
      }
      eventually(() -> assertThat(reader.read(FLOW).statusCode().isBad()).isTrue());
    }
  }

  @Test
  void theEndpointsNameAHostWithAnUnderscore() throws Exception {
    try (Simulator plant = start(new Fault.UnderscoreHost());
        BareClient client = new BareClient(plant.endpoint())) {
      assertThat(DiscoveryClient.getEndpoints(plant.endpoint().toString()).get())
          .isNotEmpty()
          .allMatch(it -> it.getEndpointUrl().startsWith("opc.tcp://WINCC_SRV01:"));
      assertThat(client.value(FLOW)).isEqualTo(250f);
    }
  }

  @Test
  void aSingleServerDeclaresNoRedundancy() throws Exception {
    try (Simulator plant = start(new Fault.ServiceLevel(1, 0));
        BareClient client = new BareClient(plant.endpoint())) {
      assertThat(redundancy(client)).isEqualTo(RedundancySupport.None);
      assertThat(client.value(NodeIds.Server_ServiceLevel)).isEqualTo(ubyte(0));
      assertThatThrownBy(() -> plant.inject(new Fault.MemberDown(2)))
          .hasMessageContaining("only one server");
    }
  }

  @Test
  void aPairServesOnePlantAndFailsOneMemberAtATime() throws Exception {
    try (Simulator plant = Simulator.startPair(Scenario.still(), 0, 0);
        BareClient second = new BareClient(plant.endpoint(2))) {
      try (BareClient first = new BareClient(plant.endpoint(1))) {
        assertThat(redundancy(first)).isEqualTo(RedundancySupport.Hot);
        assertThat(redundancy(second)).isEqualTo(RedundancySupport.Hot);
        plant.inject(new Fault.ServiceLevel(1, 1));
        assertThat(first.value(NodeIds.Server_ServiceLevel)).isEqualTo(ubyte(1));
        assertThat(second.value(NodeIds.Server_ServiceLevel)).isEqualTo(ubyte(255));
        first.write(SETPOINT, -610f);
        assertThat(second.value(SETPOINT)).isEqualTo(-610f);
      }
      plant.inject(new Fault.MemberDown(1));
      assertThatThrownBy(() -> new BareClient(plant.endpoint(1))).isInstanceOf(UaException.class);
      assertThat(second.write(SETPOINT, -612f)).isEqualTo("Good");
      assertThat(plant.sessions(2)).isOne();
      assertThat(plant.writes()).extracting(ReceivedWrite::member).containsExactly(1, 2);

      plant.clearFaults();
      try (BareClient first = new BareClient(plant.endpoint(1))) {
        assertThat(first.value(SETPOINT)).isEqualTo(-612f);
        assertThat(first.value(NodeIds.Server_ServiceLevel)).isEqualTo(ubyte(255));
      }
    }
  }
}
