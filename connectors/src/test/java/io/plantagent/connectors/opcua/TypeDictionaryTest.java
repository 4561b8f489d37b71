package io.plantagent.connectors.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.connectors.TagValue;
import io.plantagent.connectors.TagValueText;
import java.util.HexFormat;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.encoding.DefaultEncodingContext;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypeDictionaryTest {
  private static final String TYPES =
      """
      <opc:TypeDictionary xmlns:opc="http://opcfoundation.org/BinarySchema/" xmlns:tns="urn:w" TargetNamespace="urn:w">
        <opc:EnumeratedType Name="Mode" LengthInBits="32"><opc:EnumeratedValue Name="RCAS" Value="32"/></opc:EnumeratedType>
        <opc:StructuredType Name="Either">
          <opc:Field Name="SwitchField" TypeName="opc:UInt32"/>
          <opc:Field Name="Count" TypeName="opc:Int16" SwitchField="SwitchField" SwitchValue="1"/>
          <opc:Field Name="Mode" TypeName="tns:Mode" SwitchField="SwitchField" SwitchValue="2"/>
        </opc:StructuredType>
        <opc:StructuredType Name="Block">
          <opc:Field Name="HasGain" TypeName="opc:Bit"/><opc:Field Name="Reserved" TypeName="opc:Bit" Length="31"/>
          <opc:Field Name="Gain" TypeName="opc:Float" SwitchField="HasGain"/>
          <opc:Field Name="NoOfZones" TypeName="opc:Int32"/>
          <opc:Field Name="Zones" TypeName="tns:Either" LengthField="NoOfZones"/>
        </opc:StructuredType>
        <opc:StructuredType Name="Packed"><opc:Field Name="On" TypeName="opc:Bit"/></opc:StructuredType>
        <opc:StructuredType Name="Endless"><opc:Field Name="Next" TypeName="tns:Endless"/></opc:StructuredType>
      </opc:TypeDictionary>
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          01000000 0000c03f 01000000 01000000 feff # {Gain: 1.5, Zones: [{Count: -2}]}
          00000000 01000000 02000000 20000000 # {Zones: [{Mode: 32 (RCAS)}]}
          00000000 ffffffff # {Zones: []}
          """)
  void optionalFieldsArraysAndUnionsAreDecoded(String bytes, String text) {
    assertThat(TagValueText.of(decode("Block", bytes))).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"00000000 00000000 00", "01000000 0000", "00000000 ffffff7f"})
  void bytesThatDoNotFitTheLayoutGiveNoMembers(String bytes) {
    assertThat(decode("Block", bytes)).isEqualTo(new TagValue.Opaque("(structure)"));
  }

  @Test
  void aLayoutThatCannotBeFollowedIsNotGuessed() {
    assertThat(new TypeDictionary(TYPES.getBytes(UTF_8)).layout("Packed"))
        .isEqualTo(ValueLayout.UNKNOWN);
    assertThat(decode("Endless", "00")).isEqualTo(new TagValue.Opaque("(structure)"));
    assertThat(new TypeDictionary(("<!DOCTYPE a []>" + TYPES).getBytes(UTF_8)).layout("Block"))
        .isEqualTo(ValueLayout.UNKNOWN);
  }

  private static TagValue decode(String type, String bytes) {
    var layout = (ValueLayout.Fields) new TypeDictionary(TYPES.getBytes(UTF_8)).layout(type);
    ByteString body = ByteString.of(HexFormat.of().parseHex(bytes.replace(" ", "")));
    return new ValueDecoder(DefaultEncodingContext.INSTANCE, encoding -> Optional.of(layout))
        .of(ExtensionObject.of(body, new NodeId(2, 1)), null);
  }
}
