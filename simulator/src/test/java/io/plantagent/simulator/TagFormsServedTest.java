package io.plantagent.simulator;

import static io.plantagent.simulator.BareClient.name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.works.ReceivedWrite;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.types.DynamicEnumType;
import org.eclipse.milo.opcua.sdk.core.types.DynamicStructType;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumValueType;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tags and blocks as control systems hold them, seen by a client that has nothing of ours. */
class TagFormsServedTest {
  private static final String FIRST = "Cobalt.R1.OrpSetpoint";
  private static final String SECOND = "Cobalt.R2.OrpSetpoint";
  private static final Scenario SCENARIO =
      Scenario.still()
          .withTags(
              TagSpec.of("Dcs.Word", DataType.INT16)
                  .withValue(2)
                  .withBit(0, "Cobalt.Running")
                  .withBit(15, "Cobalt.Permit"),
              TagSpec.of("Dcs.Mode", DataType.INT32)
                  .withStates(Map.of(1L, "OOS", 8L, "AUTO", 32L, "RCAS"))
                  .following("Cobalt.Permit", "RCAS", "AUTO"),
              TagSpec.of("Dcs.Pump", DataType.UINT16)
                  .withStates(Map.of(0L, "Off", 1L, "Slow", 2L, "Fast")),
              TagSpec.of("Dcs.Values", DataType.DOUBLE).withElements(FIRST, SECOND, "Cobalt.Flow"),
              TagSpec.structure("Dcs.Block")
                  .withMember("Mode", "Dcs.Mode")
                  .withMember("Feed.Flow", "Cobalt.Flow")
                  .withMember("Feed.Text", "Dcs.Text")
                  .withMember("Values", "Dcs.Values")
                  .withMember("Permit", "Cobalt.Permit"),
              TagSpec.of("Dcs.Text", DataType.STRING).showing("Cobalt.Target"),
              TagSpec.of("Dcs.Remote", DataType.FLOAT).withDecimals(1).withRange(-700, -500));

  private Simulator plant;
  private BareClient client;

  @BeforeEach
  void start() throws UaException {
    plant = Simulator.start(SCENARIO, 0);
    client = new BareClient(plant.endpoint());
  }

  @AfterEach
  void stop() throws UaException {
    client.close();
    plant.close();
  }

  private String writePart(String tag, String range, Object value) throws UaException {
    WriteValue write =
        new WriteValue(
            client.id(tag), AttributeId.Value.uid(), range, DataValue.valueOnly(Variant.of(value)));
    return name(client.milo.write(List.of(write)).getResults()[0]);
  }

  private Object property(NodeId node, String name) throws UaException {
    return client.value(client.children(node).get(name));
  }

  private DynamicStructType block() throws UaException {
    return (DynamicStructType)
        ((ExtensionObject) client.value("Dcs.Block"))
            .decode(client.milo.getDynamicEncodingContext());
  }

  @Test
  void aStatusWordShowsItsBitsAndKeepsTheOthers() throws UaException {
    BareClient.Watch word = client.watch("Dcs.Word");
    word.sees((short) 0x8003);
    plant.set("Cobalt.Enable", false);
    word.sees((short) 3);
    assertThat(client.write("Dcs.Word", (short) 0)).isEqualTo("Bad_NotWritable");
  }

  @Test
  void aModeFollowsThePermitAndItsDataTypeNamesItsValues() throws UaException {
    assertThat(client.value("Dcs.Mode")).isEqualTo(32);
    plant.set("Cobalt.Enable", false);
    assertThat(client.value("Dcs.Mode")).isEqualTo(8);
    plant.set("Dcs.Mode", 1);
    assertThat(client.value("Dcs.Mode")).isEqualTo(1);
    NodeId type = (NodeId) client.attribute(client.id("Dcs.Mode"), AttributeId.DataType);
    assertThat(
            Stream.of((ExtensionObject[]) property(type, "EnumValues"))
                .map(it -> (EnumValueType) it.decode(client.milo.getStaticEncodingContext()))
                .map(it -> it.getValue() + " " + it.getDisplayName().text()))
        .containsExactly("1 OOS", "8 AUTO", "32 RCAS");
  }

  @Test
  void anotherIntegerNamesItsStatesOnTheVariable() throws UaException {
    assertThat((LocalizedText[]) property(client.id("Dcs.Pump"), "EnumStrings"))
        .extracting(LocalizedText::text)
        .containsExactly("Off", "Slow", "Fast");
    assertThat(client.write("Dcs.Pump", ushort(2))).isEqualTo("Good");
    assertThat(client.value("Dcs.Pump")).isEqualTo(ushort(2));
  }

  @Test
  void anElementIsWrittenAloneAndOnlyThroughAnIndexRange() throws UaException {
    assertThat(writePart("Dcs.Values", "1", new Double[] {-620.0})).isEqualTo("Good");
    assertThat((Double[]) client.value("Dcs.Values")).containsExactly(-608.0, -620.0, 250.0);
    assertThat(plant.writes("Dcs.Values"))
        .extracting(ReceivedWrite::workingTag)
        .containsExactly(SECOND);

    assertThat(writePart("Dcs.Values", "2", new Double[] {1.0})).isEqualTo("Bad_NotWritable");
    assertThat(writePart("Dcs.Values", "3", new Double[] {1.0})).isEqualTo("Bad_IndexRangeNoData");
    assertThat(writePart("Dcs.Values", "1", new Float[] {1f})).isEqualTo("Bad_TypeMismatch");
    assertThat(writePart("Dcs.Values", "1", 1.0)).isEqualTo("Bad_TypeMismatch");
    assertThat(writePart(FIRST, "0", new Float[] {1f})).isEqualTo("Bad_WriteNotSupported");
    assertThat(client.write("Dcs.Values", new Double[] {1.0, 2.0, 3.0}))
        .isEqualTo("Bad_WriteNotSupported");
    assertThat((Double[]) client.value("Dcs.Values")).containsExactly(-608.0, -620.0, 250.0);

    plant.inject(new Fault.ClampedWrite("Dcs.Values", new Range(-615, -600), true));
    assertThat(writePart("Dcs.Values", "0", new Double[] {-620.0})).isEqualTo("Good_Clamped");
    assertThat(plant.number(FIRST)).isEqualTo(-615);
  }

  @Test
  void aStructureIsDecodedFromItsDefinition() throws UaException {
    Map<String, Object> members = block().getMembers();
    assertThat(members.keySet()).containsExactly("Mode", "Feed", "Values", "Permit");
    assertThat(((DynamicEnumType) members.get("Mode")).getName()).isEqualTo("RCAS");
    assertThat(((DynamicStructType) members.get("Feed")).getMembers())
        .isEqualTo(Map.of("Flow", 250f, "Text", "0.48"));
    assertThat((Object[]) members.get("Values")).hasSize(3).startsWith(-608.0);
    assertThat(members.get("Permit")).isEqualTo(true);
    plant.set("Cobalt.Running", false);
    assertThat(((DynamicStructType) block().getMembers().get("Feed")).getMembers())
        .containsEntry("Flow", 0f);
  }

  @Test
  void aTagTellsItsPrecisionAndRoundsToIt() throws UaException {
    assertThat(property(client.id("Dcs.Remote"), "ValuePrecision")).isEqualTo(1.0);
    assertThat(client.children(client.id("Dcs.Remote"))).containsKey("EURange");
    client.write("Dcs.Remote", -610.26f);
    assertThat(client.value("Dcs.Remote")).isEqualTo(-610.3f);
  }

  @Test
  void aWriteOnlyRemoteSetpointRampsTheWorkingOne() throws UaException {
    plant.inject(new Fault.RemoteSetpoint("Dcs.Remote", FIRST, false));
    plant.inject(new Fault.PulsedWrite("Dcs.Remote", Duration.ofMillis(50)));
    plant.inject(new Fault.RampedWrite(FIRST, 20));
    plant.inject(new Fault.WriteOnly("Dcs.Remote"));
    assertThat(client.read("Dcs.Remote").statusCode().isBad()).isTrue();
    assertThat(client.attribute(client.id("Dcs.Remote"), AttributeId.AccessLevel))
        .isEqualTo(UByte.valueOf(2));
    BareClient.Watch working = client.watch(FIRST);
    assertThat(client.write("Dcs.Remote", -618f)).isEqualTo("Good");
    working.sees(-618f);
    plant.clear(new Fault.WriteOnly("Dcs.Remote"));
    assertThat(client.value("Dcs.Remote")).isEqualTo(0f);
  }

  @Test
  void aDelayedWriteIsRoundedLaterAndThenShed() throws UaException {
    plant.inject(new Fault.DelayedWrite(FIRST, Duration.ofMillis(50)));
    plant.inject(new Fault.LateRounding(FIRST, 0.5, Duration.ofMillis(50)));
    BareClient.Watch working = client.watch(FIRST);
    assertThat(client.write(FIRST, -612.1f)).isEqualTo("Good");
    working.sees(-612f);
    plant.inject(new Fault.ShedsMode(FIRST, Duration.ofMillis(100)));
    client.write("Cobalt.InControl", true);
    working.sees(-608f);
    assertThat(client.value("Cobalt.InControl")).isEqualTo(false);
  }

  @Test
  void aTagThatCannotShowAnotherIsRefused() {
    for (TagSpec wrong :
        List.of(
            TagSpec.of("A", DataType.BYTE).withBit(0, "Cobalt.Flow"),
            TagSpec.of("A", DataType.FLOAT).showing("A"),
            TagSpec.of("A", DataType.FLOAT).withElements("Cobalt.OutletCobaltTime"),
            TagSpec.structure("A").withMember("Self", "A"))) {
      assertThatThrownBy(() -> Simulator.start(Scenario.still().withTags(wrong), 0))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContaining("A cannot show");
    }
  }
}
