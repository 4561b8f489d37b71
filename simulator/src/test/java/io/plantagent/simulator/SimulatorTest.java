package io.plantagent.simulator;

import static io.plantagent.simulator.BareClient.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ulong;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.works.ReceivedWrite;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static Simulator simulator;
  private static BareClient client;

  @BeforeAll
  static void start() throws UaException {
    Scenario scenario =
        Scenario.still()
            .withTags(
                Stream.of(DataType.values())
                    .map(type -> TagSpec.of("Types." + type, type))
                    .toArray(TagSpec[]::new))
            .withTags(
                TagSpec.of("Ids.Numeric", DataType.INT32).at("i=4000000000").withValue(1),
                TagSpec.of("Ids.Guid", DataType.INT32)
                    .at("g=09087e75-8e5e-499b-954f-f2a9603db28a")
                    .withValue(2),
                TagSpec.of("Ids.Opaque", DataType.INT32).at("b=AAEC/w==").withValue(3),
                TagSpec.of("Ids.Quoted", DataType.INT32)
                    .at("nsu=urn:plc;s=\"DB 1\".\"Flow\"")
                    .withValue(4),
                TagSpec.of("Ids", DataType.INT32).withValue(5),
                TagSpec.of("Trend", DataType.FLOAT).withValue(1.5).withLength(3),
                TagSpec.of("Locked", DataType.FLOAT).withAccess(Access.WRITE_DENIED),
                TagSpec.of("Command", DataType.FLOAT).withAccess(Access.WRITE));
    simulator = Simulator.start(scenario, 0);
    client = new BareClient(simulator.endpoint());
  }

  @AfterAll
  static void stop() throws UaException {
    client.close();
    simulator.close();
  }

  @Test
  void browsingFindsFloatTagsWithUnitsRangesAndDescriptions() throws UaException {
    NodeId plant = client.children(NodeIds.ObjectsFolder).get("Cobalt");
    Map<String, NodeId> reactor = client.children(client.children(plant).get("R4"));
    assertThat(reactor).containsOnlyKeys("Orp", "OrpSetpoint", "OrpAdvice", "Zinc", "ZincEstimate");
    NodeId orp = reactor.get("Orp");
    assertThat(orp).isEqualTo(client.id("Cobalt.R4.Orp"));
    assertThat(client.value(orp)).isEqualTo(-608.2f);
    assertThat(client.attribute(orp, AttributeId.DataType)).isEqualTo(NodeIds.Float);
    assertThat(client.attribute(orp, AttributeId.Description))
        .isEqualTo(LocalizedText.english("Measured ORP"));
    Map<String, NodeId> properties = client.children(orp);
    assertThat(structure(properties.get("EURange"))).isEqualTo(new Range(-800.0, -400.0));
    EUInformation unit = (EUInformation) structure(properties.get("EngineeringUnits"));
    assertThat(unit.getDisplayName().text()).isEqualTo("mV");
    assertThat(unit.getUnitId()).isEqualTo(12890);
  }

  @Test
  void everyTagButTheWriteOnlyOneReadsGood() throws UaException {
    for (TagSpec tag : simulator.tags()) {
      assertThat(client.read(client.id(tag.node())).statusCode().isGood())
          .as(tag.name())
          .isEqualTo(tag.access() != Access.WRITE);
    }
  }

  @Test
  void eachTypeTakesAndGivesItsOwnValues() throws UaException {
    DateTime noon = new DateTime(Instant.parse("2026-01-31T12:00:00Z"));
    List<Object> values =
        List.of(
            true,
            (byte) -128,
            ubyte(255),
            (short) -32768,
            ushort(65535),
            Integer.MIN_VALUE,
            uint(4_294_967_295L),
            -(1L << 53),
            ulong(1L << 53),
            0.1f,
            0.1,
            "锌",
            noon,
            ByteString.of(new byte[] {0, -1}),
            2.5,
            1500.0,
            noon);
    for (DataType type : DataType.values()) {
      Object value = values.get(List.of(DataType.values()).indexOf(type));
      assertThat(client.write("Types." + type, value)).as("%s", type).isEqualTo("Good");
      assertThat(client.value("Types." + type)).isEqualTo(value);
      NodeId declared = (NodeId) client.attribute(client.id("Types." + type), AttributeId.DataType);
      assertThat(client.attribute(declared, AttributeId.BrowseName))
          .isEqualTo(new QualifiedName(0, type.toString()));
    }
    assertThat(client.value("Trend")).isEqualTo(new Float[] {1.5f, 1.5f, 1.5f});
  }

  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void theEndsOfTimeCanBeWrittenAndRead(long ticks) throws UaException {
    assertThat(client.write("Types.DateTime", new DateTime(ticks))).isEqualTo("Good");
    assertThat(client.value("Types.DateTime")).isEqualTo(new DateTime(ticks));
  }

  @ParameterizedTest
  @CsvSource({"Ids.Numeric,1", "Ids.Guid,2", "Ids.Opaque,3", "Ids.Quoted,4", "Ids,5"})
  void servesEveryFormOfNodeId(String name, int value) throws UaException {
    assertThat(client.value(client.id(simulator.address(name)))).isEqualTo(value);
  }

  @Test
  void refusedWritesAreOnRecordAndChangeNothing() throws UaException {
    int before = simulator.writes().size();
    assertThat(client.write("Cobalt.Flow", 1f)).isEqualTo("Bad_NotWritable");
    assertThat(client.write("Cobalt.Permit", false)).isEqualTo("Bad_NotWritable");
    assertThat(client.write("Locked", 1f)).isEqualTo("Bad_UserAccessDenied");
    assertThat(client.write("Nowhere", 1f)).isEqualTo("Bad_NodeIdUnknown");
    assertThat(client.write("Cobalt.Target", new Float[] {1f})).isEqualTo("Bad_TypeMismatch");
    assertThat(client.write("Cobalt.Target", null)).isEqualTo("Bad_TypeMismatch");
    assertThat(client.write(NodeIds.Server_ServiceLevel, DataValue.valueOnly(Variant.of(ubyte(1)))))
        .isEqualTo("Bad_NotWritable");
    assertThat(simulator.writes().stream().skip(before))
        .hasSize(7)
        .noneMatch(ReceivedWrite::applied);
    assertThat(client.value("Cobalt.Flow")).isEqualTo(250f);
    assertThat(client.value("Cobalt.Target")).isEqualTo(0.48f);
  }

  @Test
  void theLogAndTheListenerTellThePermitAtEachWrite() throws UaException {
    List<ReceivedWrite> heard = new CopyOnWriteArrayList<>();
    simulator.onWrite(heard::add);
    client.write("Cobalt.R1.OrpAdvice", -601f);
    client.write("Cobalt.Enable", false);
    assertThat(client.value("Cobalt.Permit")).isEqualTo(false);
    client.write("Cobalt.R1.OrpAdvice", -602f);
    client.write("Cobalt.Enable", true);
    assertThat(simulator.writes("Cobalt.R1.OrpAdvice"))
        .map(write -> write.number() + " " + write.applied() + " " + write.permit())
        .containsExactly("-601.0 true true", "-602.0 true false");
    assertThat(simulator.writes()).containsSequence(heard);
    assertThat(heard).hasSize(4);
  }

  @Test
  void aSubscriberSeesAPinAndItsRelease() throws UaException {
    BareClient.Watch temperature = client.watch("Cobalt.Temperature");
    simulator.set("Cobalt.Temperature", 75);
    temperature.sees(75f);
    simulator.release("Cobalt.Temperature");
    temperature.sees(72f);
  }

  @Test
  void theWatchdogRunsInRealTime() throws UaException {
    try (Simulator own = Simulator.start(Scenario.still().withWatchdog(Duration.ofMillis(100)), 0);
        BareClient agent = new BareClient(own.endpoint())) {
      agent.write("Cobalt.R1.OrpSetpoint", -590f);
      eventually(() -> assertThat((Float) agent.value("Cobalt.R1.Orp")).isGreaterThan(-608f));
      agent.write("Cobalt.Heartbeat", (short) 1);
      agent.watch("Cobalt.R1.OrpSetpoint").sees(-608f);
      assertThat(agent.value("Cobalt.Permit")).isEqualTo(false);
    }
  }

  @Test
  void aPortInUseIsAnsweredWithARemedy() {
    assertThatThrownBy(() -> Simulator.start(Scenario.still(), simulator.port()))
        .isInstanceOf(SimulatorException.class)
        .hasMessageContainingAll("port " + simulator.port(), "choose another port");
  }

  @Test
  void mistakesNameTheirCause() {
    assertThatThrownBy(() -> Simulator.start(Scenario.still(), 70_000))
        .isInstanceOf(SimulatorException.class)
        .hasMessageContaining("70000 is not a port");
    assertThatThrownBy(() -> Simulator.start(Scenario.still().withFault(new Fault.Frozen("X")), 0))
        .isInstanceOf(SimulatorException.class)
        .hasMessageContaining("no tag X");
    assertThatThrownBy(() -> simulator.set("Cobalt.Flow", true)).hasMessageContaining("type Float");
    assertThatThrownBy(() -> simulator.set("Cobalt.Heartbeat", 40_000))
        .hasMessageContaining("Int16");
    assertThatThrownBy(() -> simulator.writes("Cobalt.Flw")).hasMessageContaining("no tag");
    assertThatThrownBy(() -> simulator.inject(new Fault.RenewedCertificate()))
        .hasMessageContaining("no certificate");
  }

  private static Object structure(NodeId node) throws UaException {
    return ((ExtensionObject) client.value(node)).decode(client.milo.getStaticEncodingContext());
  }
}
