package io.plantagent.simulator.server;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagForm;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.nodes.UaDataTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.encoding.binary.OpcUaBinaryEncoder;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.StructureType;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumDefinition;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumField;
import org.eclipse.milo.opcua.stack.core.types.structured.StructureDefinition;
import org.eclipse.milo.opcua.stack.core.types.structured.StructureField;

/** The data types that structures and Int32 enumerations have of their own, and their encoding. */
final class TagDataTypes {
  private final UaNodeContext context;
  private final UShort namespace;
  private final Map<String, TagSpec> specs = new HashMap<>();

  TagDataTypes(UaNodeContext context, UShort namespace, List<TagSpec> tags) {
    this.context = context;
    this.namespace = namespace;
    tags.forEach(spec -> specs.put(spec.name(), spec));
    for (TagSpec spec : tags) {
      if (spec.form() instanceof TagForm.Members members) {
        addStructure(spec.name(), members);
      } else if (spec.form() instanceof TagForm.States states && hasOwnType(spec)) {
        addEnumeration(spec.name(), states);
      }
    }
  }

  static boolean hasOwnType(TagSpec spec) {
    return spec.form() instanceof TagForm.Members
        || (spec.form() instanceof TagForm.States && spec.type() == DataType.INT32);
  }

  NodeId typeOf(TagSpec spec) {
    return hasOwnType(spec) ? typeId(spec.name()) : new NodeId(0, spec.type().id());
  }

  Variant variant(TagSpec spec, TagValue value) {
    if (!(spec.form() instanceof TagForm.Members members)) {
      return Variant.of(TagVariants.builtIn(spec.type().carrier(), value));
    }
    ByteBuf body = Unpooled.buffer();
    encode(members, value, body);
    return Variant.of(
        ExtensionObject.of(ByteString.of(ByteBufUtil.getBytes(body)), encodingId(spec.name())));
  }

  private void encode(TagForm form, TagValue value, ByteBuf body) {
    if (form instanceof TagForm.Members structure) {
      Map<String, TagValue> values = ((TagValue.Structure) value).members();
      structure
          .members()
          .forEach((name, member) -> encode(member, requireNonNull(values.get(name)), body));
      return;
    }
    // A member is encoded as in a Variant, less the Variant's first byte, which names the type.
    ByteBuf variant = Unpooled.buffer();
    new OpcUaBinaryEncoder(context.getServer().getStaticEncodingContext())
        .setBuffer(variant)
        .encodeVariant(variant(shownBy(form), value));
    body.writeBytes(variant.skipBytes(1));
  }

  private TagSpec shownBy(TagForm member) {
    return requireNonNull(specs.get(((TagForm.Copy) member).tag()));
  }

  private void addEnumeration(String name, TagForm.States states) {
    UaDataTypeNode type = addType(name, NodeIds.Enumeration);
    type.setDataTypeDefinition(
        new EnumDefinition(
            states.names().entrySet().stream()
                .map(
                    it ->
                        new EnumField(
                            it.getKey(),
                            LocalizedText.english(it.getValue()),
                            LocalizedText.NULL_VALUE,
                            it.getValue()))
                .toArray(EnumField[]::new)));
    TagNodeFactory.nameStates(type, states);
  }

  private void addStructure(String path, TagForm.Members structure) {
    StructureField[] fields =
        structure.members().entrySet().stream()
            .map(it -> field(path, it.getKey(), it.getValue()))
            .toArray(StructureField[]::new);
    UaDataTypeNode type = addType(path, NodeIds.Structure);
    NodeId id = encodingId(path);
    type.setDataTypeDefinition(
        new StructureDefinition(id, NodeIds.Structure, StructureType.Structure, fields));
    UaObjectNode encoding =
        new UaObjectNode.UaObjectNodeBuilder(context)
            .setNodeId(id)
            .setBrowseName(new QualifiedName(0, "Default Binary"))
            .setDisplayName(LocalizedText.english("Default Binary"))
            .setTypeDefinition(NodeIds.DataTypeEncodingType)
            .build();
    context.getNodeManager().addNode(encoding);
    type.addReference(new Reference(type.getNodeId(), NodeIds.HasEncoding, id.expanded(), true));
  }

  private StructureField field(String path, String name, TagForm member) {
    NodeId type;
    int length = 0;
    if (member instanceof TagForm.Members inner) {
      addStructure(path + "*" + name, inner);
      type = typeId(path + "*" + name);
    } else {
      TagSpec shown = shownBy(member);
      type = hasOwnType(shown) ? typeOf(shown) : new NodeId(0, shown.type().carrier().id());
      length = shown.length();
    }
    return new StructureField(
        name,
        LocalizedText.NULL_VALUE,
        type,
        length == 0 ? ValueRanks.Scalar : ValueRanks.OneDimension,
        length == 0 ? null : new UInteger[] {uint(length)},
        uint(0),
        false);
  }

  private UaDataTypeNode addType(String path, NodeId base) {
    String name = path.replaceAll("[.*]", "") + "Type";
    UaDataTypeNode type =
        new UaDataTypeNode(
            context,
            typeId(path),
            new QualifiedName(namespace, name),
            LocalizedText.english(name),
            LocalizedText.NULL_VALUE,
            uint(0),
            uint(0),
            false);
    context.getNodeManager().addNode(type);
    type.addReference(new Reference(type.getNodeId(), NodeIds.HasSubtype, base.expanded(), false));
    return type;
  }

  // No tag's name has a *, so these ids are free.
  private NodeId typeId(String path) {
    return new NodeId(namespace, "Type*" + path);
  }

  private NodeId encodingId(String path) {
    return new NodeId(namespace, "Encoding*" + path);
  }
}
