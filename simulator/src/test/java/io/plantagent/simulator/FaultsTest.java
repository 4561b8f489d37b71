package io.plantagent.simulator;

import static io.plantagent.simulator.BareClient.eventually;
import static io.plantagent.simulator.BareClient.failure;
import static io.plantagent.simulator.BareClient.name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Future;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ServerState;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ServerStatusDataType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The faults that need no restart, as a bare client meets them. */
class FaultsTest {
  private static final String FLOW = "Cobalt.Flow";
  private static final String SETPOINT = "Cobalt.R2.OrpSetpoint";
  private static final Duration LONG = Duration.ofHours(1);
  private static final Duration SHORT = Duration.ofMillis(200);

  private static Simulator simulator;
  private BareClient client;

  @BeforeAll
  static void start() {
    simulator = Simulator.start(Scenario.still(), 0);
  }

  @AfterAll
  static void stop() {
    simulator.close();
  }

  @BeforeEach
  void connect() throws UaException {
    simulator.release(FLOW);
    simulator.set(SETPOINT, -620);
    client = new BareClient(simulator.endpoint());
  }

  @AfterEach
  void disconnect() throws UaException {
    simulator.clearFaults();
    client.close();
  }

  @Test
  void bareWritesOnly() throws UaException {
    Variant value = Variant.of(-621f);
    assertThat(client.write(client.id(SETPOINT), new DataValue(value))).isEqualTo("Good");
    simulator.inject(new Fault.BareWritesOnly());
    for (DataValue dressed :
        List.of(
            new DataValue(value, StatusCode.GOOD, DateTime.now(), null),
            new DataValue(value, StatusCode.GOOD, null, DateTime.now()),
            new DataValue(value, StatusCode.UNCERTAIN, null, null))) {
      assertThat(client.write(client.id(SETPOINT), dressed)).isEqualTo("Bad_WriteNotSupported");
    }
    assertThat(client.write(SETPOINT, -622f)).isEqualTo("Good");
  }

  @Test
  void typesAreStrictUnlessLoosened() throws UaException {
    assertThat(client.write(SETPOINT, -621.1)).isEqualTo("Bad_TypeMismatch");
    assertThat(client.write("Cobalt.Heartbeat", 1)).isEqualTo("Bad_TypeMismatch");
    simulator.inject(new Fault.LooseTypes());
    assertThat(client.write(SETPOINT, -621.1)).isEqualTo("Good");
    assertThat(client.value(SETPOINT)).isEqualTo(-621.1f);
    assertThat(client.write("Cobalt.Heartbeat", 40_000)).isEqualTo("Bad_OutOfRange");
  }

  @Test
  void aDeadSubscriptionIsSilentWhileItsSessionAndANewOneWork() throws UaException {
    BareClient.Watch old = client.watch(FLOW);
    old.sees(250f);
    simulator.inject(new Fault.DeadSubscriptions(false, false));
    simulator.set(FLOW, 260);
    BareClient.Watch fresh = client.watch(FLOW);
    fresh.sees(260f);
    int keepAlives = old.keepAlives.get();
    fresh.awaitKeepAlives(5);
    assertThat(old.keepAlives).hasValue(keepAlives);
    assertThat(old.last().value().value()).isEqualTo(250f);
    assertThat(client.value(FLOW)).isEqualTo(260f);
    simulator.clearFaults();
    old.sees(260f);
  }

  @Test
  void deadSubscriptionsCanSendKeepAlivesAndTakeNewOnesToo() throws UaException {
    simulator.inject(new Fault.DeadSubscriptions(true, true));
    BareClient.Watch watch = client.watch(FLOW);
    watch.awaitKeepAlives(5);
    assertThat(watch.values).isEmpty();
    simulator.clearFaults();
    watch.sees(250f);
  }

  @Test
  void aMissingNodeIsGoneFromEveryServiceUntilItReturns() throws UaException {
    BareClient.Watch watch = client.watch(SETPOINT);
    Fault download = new Fault.Missing("Cobalt.R2.*");
    simulator.inject(download);
    watch.seesStatus("Bad_NodeIdUnknown");
    assertThat(name(client.read(SETPOINT).statusCode())).isEqualTo("Bad_NodeIdUnknown");
    assertThat(client.write(SETPOINT, -621f)).isEqualTo("Bad_NodeIdUnknown");
    assertThat(client.children(client.id("Cobalt.R2"))).isEmpty();
    assertThatThrownBy(() -> client.watch(SETPOINT)).isInstanceOf(UaException.class);
    assertThat(client.value(FLOW)).isEqualTo(250f);
    simulator.clear(download);
    watch.sees(-620f);
    assertThat(client.children(client.id("Cobalt.R2"))).hasSize(5);
    assertThat(client.children(client.id(SETPOINT))).containsKey("EURange");
  }

  @Test
  void notRunning() throws UaException {
    for (Fault.NotRunning.State state : Fault.NotRunning.State.values()) {
      simulator.inject(new Fault.NotRunning(state));
      assertThat(status().getState()).hasToString(state.toString());
      assertThat(client.value(NodeIds.Server_ServerStatus_State))
          .isEqualTo(status().getState().getValue());
    }
    simulator.clearFaults();
    assertThat(status().getState()).isEqualTo(ServerState.Running);
  }

  @Test
  void aSkewedClockShowsInEveryStamp() throws UaException {
    simulator.inject(new Fault.ClockSkew(LONG.negated()));
    simulator.set(FLOW, 260);
    BareClient.Watch watch = client.watch(FLOW);
    watch.sees(260f);
    DataValue clock = client.read(NodeIds.Server_ServerStatus_CurrentTime);
    assertThat(
            List.of(
                (DateTime) clock.value().value(),
                clock.serverTime(),
                status().getCurrentTime(),
                client.read(FLOW).sourceTime(),
                client.read(FLOW).serverTime(),
                watch.last().sourceTime(),
                watch.last().serverTime()))
        .allSatisfy(stamp -> assertAge(stamp, LONG));
  }

  @Test
  void oldTimestampsLeaveTheServersOwnAlone() throws UaException {
    simulator.inject(new Fault.OldTimestamps(FLOW, LONG));
    assertAge(client.read(FLOW).sourceTime(), LONG);
    assertAge(client.read(FLOW).serverTime(), Duration.ZERO);
  }

  @ParameterizedTest
  @CsvSource({"true,2", "false,0"})
  void anOperationLimitIsEnforcedWhetherAdvertisedOrNot(boolean advertised, int shown)
      throws UaException {
    simulator.inject(new Fault.OperationLimit(2, advertised));
    for (NodeId limit :
        List.of(
            NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerRead,
            NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerWrite,
            NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerBrowse,
            NodeIds.Server_ServerCapabilities_OperationLimits_MaxMonitoredItemsPerCall)) {
      assertThat(client.value(limit)).isEqualTo(uint(shown));
    }
    List<NodeId> three = Collections.nCopies(3, client.id(SETPOINT));
    List<DataValue> values = Collections.nCopies(3, DataValue.valueOnly(Variant.of(-621f)));
    BrowseDescription browse =
        new BrowseDescription(three.get(0), BrowseDirection.Both, null, true, uint(0), uint(0));
    OpcUaSubscription subscription = new OpcUaSubscription(client.milo);
    subscription.create();
    MonitoredItemCreateRequest item =
        new MonitoredItemCreateRequest(
            new ReadValueId(three.get(0), AttributeId.Value.uid(), null, null),
            MonitoringMode.Reporting,
            new MonitoringParameters(uint(1), 100.0, null, uint(1), true));
    assertThat(
            List.of(
                failure(() -> client.milo.readValues(0, TimestampsToReturn.Both, three)),
                failure(() -> client.milo.writeValues(three, values)),
                failure(() -> client.milo.browse(Collections.nCopies(3, browse))),
                failure(
                    () ->
                        client.milo.createMonitoredItems(
                            subscription.getSubscriptionId().orElseThrow(),
                            TimestampsToReturn.Both,
                            Collections.nCopies(3, item)))))
        .containsOnly("Bad_TooManyOperations");
    assertThat(client.milo.readValues(0, TimestampsToReturn.Both, three.subList(0, 2)))
        .map(read -> read.value().value())
        .containsExactly(-620f, -620f);
  }

  @Test
  void aSessionLimitRefusesOneMore() throws UaException {
    simulator.inject(new Fault.SessionLimit(2));
    try (BareClient second = new BareClient(simulator.endpoint())) {
      assertThat(second.value(FLOW)).isEqualTo(250f);
      assertThat(failure(() -> new BareClient(simulator.endpoint())))
          .isEqualTo("Bad_TooManySessions");
      assertThat(simulator.sessions()).isEqualTo(2);
      eventually(() -> assertThat(simulator.connections()).isEqualTo(2));
    }
    assertThat(simulator.sessions()).isEqualTo(1);
    eventually(() -> assertThat(simulator.connections()).isEqualTo(1));
  }

  @Test
  void eachStatusArrivesByItsNameAndABadOneKeepsTheLastValue() throws UaException {
    for (Status status : EnumSet.complementOf(EnumSet.of(Status.BAD_NODE_ID_UNKNOWN))) {
      simulator.setQuality(FLOW, Status.GOOD);
      simulator.set(FLOW, 240);
      simulator.setQuality(FLOW, status);
      simulator.set(FLOW, 260);
      DataValue read = client.read(FLOW);
      assertThat(name(read.statusCode())).isEqualTo(status.toString());
      assertThat(read.value().value()).isEqualTo(read.statusCode().isBad() ? 240f : 260f);
    }
    simulator.inject(new Fault.NoValue(FLOW));
    assertThat(client.value(FLOW)).isNull();
  }

  @Test
  void aFrozenTagStandsStillAndLooksGood() throws UaException {
    simulator.inject(new Fault.Frozen(FLOW));
    DataValue before = client.read(FLOW);
    simulator.set(FLOW, 260);
    assertThat(client.read(FLOW).withServerTime(null)).isEqualTo(before.withServerTime(null));
    assertThat(before.statusCode().isGood()).isTrue();
    simulator.clearFaults();
    assertThat(client.value(FLOW)).isEqualTo(260f);
  }

  @Test
  void aRefusalTouchesOneTagOfAGroup() throws UaException {
    simulator.inject(new Fault.RefusedWrite(SETPOINT, Status.BAD_OUT_OF_RANGE));
    DataValue value = DataValue.valueOnly(Variant.of(-605f));
    List<NodeId> group = List.of(client.id("Cobalt.R1.OrpSetpoint"), client.id(SETPOINT));
    assertThat(client.milo.writeValues(group, List.of(value, value)))
        .map(BareClient::name)
        .containsExactly("Good", "Bad_OutOfRange");
    assertThat(client.value(group.get(0))).isEqualTo(-605f);
    assertThat(client.value(SETPOINT)).isEqualTo(-620f);
  }

  @Test
  void aRevertedWriteIsAnsweredGood() throws UaException {
    simulator.inject(new Fault.RevertedWrite(SETPOINT, SHORT));
    assertThat(client.write(SETPOINT, -630f)).isEqualTo("Good");
    eventually(() -> assertThat(client.value(SETPOINT)).isEqualTo(-620f));
  }

  @Test
  void aWriteLandsThoughItsAnswerIsLate() throws Exception {
    simulator.inject(new Fault.LateAnswer(SETPOINT, LONG));
    Future<?> answer = client.writeAsync(SETPOINT, -630f);
    eventually(() -> assertThat(client.value(SETPOINT)).isEqualTo(-630f));
    assertThat(client.write("Cobalt.Alarm", true)).isEqualTo("Good");
    assertThat(answer).isNotDone();
  }

  @Test
  void aSlowWriteIsAnsweredOnlyOnceItHasLanded() throws UaException {
    simulator.inject(new Fault.SlowWrite(SETPOINT, SHORT));
    long start = System.nanoTime();
    assertThat(client.write(SETPOINT, -630f)).isEqualTo("Good");
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(SHORT);
    assertThat(client.value(SETPOINT)).isEqualTo(-630f);
  }

  @Test
  void anAsynchronousWriteSaysSoAndLands() throws UaException {
    simulator.inject(new Fault.AsyncWrite(SETPOINT, SHORT));
    assertThat(client.write(SETPOINT, -630f)).isEqualTo("Good_CompletesAsynchronously");
    eventually(() -> assertThat(client.value(SETPOINT)).isEqualTo(-630f));
  }

  private ServerStatusDataType status() throws UaException {
    ExtensionObject encoded = (ExtensionObject) client.value(NodeIds.Server_ServerStatus);
    return (ServerStatusDataType) encoded.decode(client.milo.getStaticEncodingContext());
  }

  private static void assertAge(DateTime stamp, Duration age) {
    assertThat(stamp.getJavaInstant())
        .isCloseTo(Instant.now().minus(age), within(1, ChronoUnit.MINUTES));
  }
}
