package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.StructureType;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumDefinition;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumField;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.StructureDefinition;
import org.eclipse.milo.opcua.stack.core.types.structured.StructureField;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/** Learns the layouts of the data types that are in use on one connection, and of no others. */
final class DataTypeLayouts {
  /** A PLC may be given a new program without closing the connection. */
  static final Duration ASK_AGAIN = Duration.ofMinutes(1);

  private static final Duration ASK_AGAIN_FOR_DICTIONARY = Duration.ofMinutes(10);
  private static final int DEEPEST = 32;

  private record Learned<T>(T value, long nanos) {
    boolean isYoungerThan(Duration age) {
      return System.nanoTime() - nanos < age.toNanos();
    }
  }

  private final AttributeReader attributeReader;
  private final ReferenceBrowser referenceBrowser;
  private final PropertyReader properties;
  private final Supplier<NamespaceUriTable> namespaces;
  private final Map<NodeId, Learned<ValueLayout>> byType = new ConcurrentHashMap<>();
  private final Map<NodeId, Learned<ValueLayout>> byEncoding = new ConcurrentHashMap<>();
  private final Map<NodeId, Learned<TypeDictionary>> dictionaries = new ConcurrentHashMap<>();

  DataTypeLayouts(
      AttributeReader attributeReader,
      ReferenceBrowser referenceBrowser,
      PropertyReader properties,
      Supplier<NamespaceUriTable> namespaces) {
    this.attributeReader = attributeReader;
    this.referenceBrowser = referenceBrowser;
    this.properties = properties;
    this.namespaces = namespaces;
  }

  /** What is known of the structures that carry this encoding's id. It never asks the server. */
  Optional<ValueLayout.Fields> known(NodeId encoding) {
    Learned<ValueLayout> learned = byEncoding.get(encoding);
    return learned != null && learned.value instanceof ValueLayout.Fields fields
        ? Optional.of(fields)
        : Optional.empty();
  }

  /**
   * A value may be of a subtype. Where the server does not say which, it is of {@code declared}.
   */
  ValueLayout ofEncoding(NodeId encoding, ValueLayout declared) throws LinkException {
    Learned<ValueLayout> learned = byEncoding.get(encoding);
    if (learned != null && learned.isYoungerThan(ASK_AGAIN)) {
      return learned.value;
    }
    Optional<NodeId> type = follow(encoding, BrowseDirection.Inverse, NodeIds.HasEncoding);
    ValueLayout layout = type.isPresent() ? ofType(type.get()) : declared;
    byEncoding.put(encoding, new Learned<>(layout, System.nanoTime()));
    return layout;
  }

  ValueLayout ofType(NodeId type) throws LinkException {
    return ofType(type, new HashSet<>());
  }

  /** {@code open} holds the types on the way here, so that one that contains itself ends. */
  private ValueLayout ofType(NodeId type, Set<NodeId> open) throws LinkException {
    OpcUaDataType builtIn = OpcUaDataType.fromNodeId(type);
    if (builtIn != null) {
      return new ValueLayout.BuiltIn(builtIn);
    }
    if (List.of(NodeIds.Number, NodeIds.Integer, NodeIds.UInteger).contains(type)) {
      return new ValueLayout.BuiltIn(OpcUaDataType.Variant);
    }
    if (type.equals(NodeIds.Enumeration)) {
      return new ValueLayout.Named(Map.of());
    }
    Learned<ValueLayout> learned = byType.get(type);
    if (learned != null && learned.isYoungerThan(ASK_AGAIN)) {
      return learned.value;
    }
    if (open.size() > DEEPEST || !open.add(type)) {
      return ValueLayout.UNKNOWN;
    }
    ValueLayout layout = ask(type, open);
    open.remove(type);
    // A server that is too busy to answer has not changed its types.
    if (learned != null
        && (layout.equals(ValueLayout.UNKNOWN) || layout.equals(new ValueLayout.Named(Map.of())))) {
      layout = learned.value;
    }
    byType.put(type, new Learned<>(layout, System.nanoTime()));
    return layout;
  }

  private ValueLayout ask(NodeId type, Set<NodeId> open) throws LinkException {
    Object definition = properties.decoded(read(type, AttributeId.DataTypeDefinition));
    Optional<NodeId> parent = follow(type, BrowseDirection.Inverse, NodeIds.HasSubtype);
    ValueLayout inherited = parent.isPresent() ? ofType(parent.get(), open) : ValueLayout.UNKNOWN;
    if (definition instanceof StructureDefinition structure) {
      ValueLayout layout = structure(structure, inherited, open);
      byEncoding.put(structure.getDefaultEncodingId(), new Learned<>(layout, System.nanoTime()));
      return layout;
    }
    // A set of option bits has an EnumDefinition too, and is an integer.
    if (inherited instanceof ValueLayout.Named
        || (definition instanceof EnumDefinition && inherited.equals(ValueLayout.UNKNOWN))) {
      Map<Long, String> names = new HashMap<>();
      if (definition instanceof EnumDefinition enumeration) {
        for (EnumField field : Lists.ofNullable(enumeration.getFields())) {
          String name =
              field.getName() == null || field.getName().isEmpty()
                  ? field.getDisplayName().text()
                  : field.getName();
          names.put(field.getValue(), requireNonNullElse(name, ""));
        }
      }
      Map<Long, String> given =
          names.isEmpty() ? properties.of(List.of(type)).get(0).names() : names;
      return given == null && inherited instanceof ValueLayout.Named
          ? inherited
          : new ValueLayout.Named(requireNonNullElse(given, Map.of()));
    }
    return inherited instanceof ValueLayout.BuiltIn builtIn
            && builtIn.type() != OpcUaDataType.ExtensionObject
        ? inherited
        : fromDictionary(type);
  }

  private ValueLayout structure(
      StructureDefinition definition, ValueLayout inherited, Set<NodeId> open)
      throws LinkException {
    StructureType kind = requireNonNullElse(definition.getStructureType(), StructureType.Structure);
    boolean subtyped =
        kind == StructureType.StructureWithSubtypedValues
            || kind == StructureType.UnionWithSubtypedValues;
    List<ValueLayout.Field> fields = new ArrayList<>();
    for (StructureField field : Lists.ofNullable(definition.getFields())) {
      ValueLayout layout = ofType(field.getDataType(), open);
      if (subtyped
          && field.getIsOptional()
          && !(layout instanceof ValueLayout.BuiltIn)
          && !(layout instanceof ValueLayout.Named)) {
        layout = new ValueLayout.BuiltIn(OpcUaDataType.ExtensionObject);
      }
      fields.add(
          new ValueLayout.Field(
              requireNonNullElse(field.getName(), ""),
              layout,
              field.getValueRank() < 0 ? 0 : Math.max(1, field.getValueRank()),
              !subtyped && field.getIsOptional()));
    }
    // The definition should begin with the inherited fields, but some servers leave them out.
    if (inherited instanceof ValueLayout.Fields base
        && base.fields().stream()
            .noneMatch(old -> fields.stream().anyMatch(field -> field.name().equals(old.name())))) {
      fields.addAll(0, base.fields());
    }
    ValueLayout.Presence presence =
        kind == StructureType.Union || kind == StructureType.UnionWithSubtypedValues
            ? ValueLayout.Presence.ONE
            : fields.stream().anyMatch(ValueLayout.Field::optional)
                ? ValueLayout.Presence.BY_MASK
                : ValueLayout.Presence.ALL;
    return new ValueLayout.Fields(presence, fields);
  }

  private ValueLayout fromDictionary(NodeId type) throws LinkException {
    for (ReferenceDescription reference :
        references(type, BrowseDirection.Forward, NodeIds.HasEncoding)) {
      NodeId encoding = namespaces.get().nodeId(reference.getNodeId()).orElse(null);
      if (encoding != null && "Default Binary".equals(reference.getBrowseName().name())) {
        NodeId description =
            follow(encoding, BrowseDirection.Forward, NodeIds.HasDescription).orElse(null);
        NodeId dictionary =
            description == null
                ? null
                : follow(description, BrowseDirection.Inverse, NodeIds.HasComponent).orElse(null);
        if (description != null
            && dictionary != null
            && read(description, AttributeId.Value) instanceof String name) {
          TypeDictionary types = dictionary(dictionary);
          ValueLayout layout;
          synchronized (types) {
            layout = types.layout(name);
          }
          byEncoding.put(encoding, new Learned<>(layout, System.nanoTime()));
          return layout;
        }
      }
    }
    return ValueLayout.UNKNOWN;
  }

  private TypeDictionary dictionary(NodeId node) throws LinkException {
    Learned<TypeDictionary> learned = dictionaries.get(node);
    if (learned != null && learned.isYoungerThan(ASK_AGAIN_FOR_DICTIONARY)) {
      return learned.value;
    }
    if (!(read(node, AttributeId.Value) instanceof ByteString text)) {
      return new TypeDictionary(new byte[0]);
    }
    TypeDictionary dictionary = new TypeDictionary(text.bytesOrEmpty());
    dictionaries.put(node, new Learned<>(dictionary, System.nanoTime()));
    return dictionary;
  }

  private @Nullable Object read(NodeId node, AttributeId attribute) throws LinkException {
    try {
      return attributeReader
          .read(List.of(AttributeReader.of(node, attribute)), Duration.ZERO)
          .get(0)
          .value()
          .value();
    } catch (LinkException e) {
      if (e.answered()) {
        return null;
      }
      throw e;
    }
  }

  private Optional<NodeId> follow(NodeId node, BrowseDirection direction, NodeId type)
      throws LinkException {
    return references(node, direction, type).stream()
        .findFirst()
        .flatMap(reference -> namespaces.get().nodeId(reference.getNodeId()));
  }

  private List<ReferenceDescription> references(NodeId node, BrowseDirection direction, NodeId type)
      throws LinkException {
    try {
      return referenceBrowser.of(List.of(node), direction, type).get(0).references();
    } catch (LinkException e) {
      if (e.answered()) {
        return List.of();
      }
      throw e;
    }
  }
}
