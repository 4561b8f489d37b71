package io.plantagent.connectors.opcua;

import io.plantagent.connectors.TagType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;

/** Finds the built-in type that a server's data type comes down to. */
final class DataTypeResolver {
  private static final int DEEPEST = 16;

  private static final Map<NodeId, TagType> CONCRETE =
      Map.ofEntries(
          Map.entry(NodeIds.Boolean, TagType.BOOLEAN),
          Map.entry(NodeIds.SByte, TagType.SBYTE),
          Map.entry(NodeIds.Byte, TagType.BYTE),
          Map.entry(NodeIds.Int16, TagType.INT16),
          Map.entry(NodeIds.UInt16, TagType.UINT16),
          Map.entry(NodeIds.Int32, TagType.INT32),
          Map.entry(NodeIds.UInt32, TagType.UINT32),
          Map.entry(NodeIds.Int64, TagType.INT64),
          Map.entry(NodeIds.UInt64, TagType.UINT64),
          Map.entry(NodeIds.Float, TagType.FLOAT),
          Map.entry(NodeIds.Double, TagType.DOUBLE),
          Map.entry(NodeIds.String, TagType.STRING),
          Map.entry(NodeIds.DateTime, TagType.DATE_TIME),
          Map.entry(NodeIds.Enumeration, TagType.INT32));

  /** What to write to a tag of an abstract type that has no value yet. */
  private static final Map<NodeId, TagType> ABSTRACT =
      Map.of(
          NodeIds.Number, TagType.DOUBLE,
          NodeIds.Integer, TagType.INT32,
          NodeIds.UInteger, TagType.UINT32,
          NodeIds.Structure, TagType.OTHER,
          NodeIds.BaseDataType, TagType.OTHER);

  private final ReferenceBrowser referenceBrowser;
  private final Supplier<NamespaceUriTable> namespaces;
  private final Map<NodeId, TagType> inherited = new ConcurrentHashMap<>();

  DataTypeResolver(ReferenceBrowser referenceBrowser, Supplier<NamespaceUriTable> namespaces) {
    this.referenceBrowser = referenceBrowser;
    this.namespaces = namespaces;
  }

  static TagType of(OpcUaDataType builtIn) {
    return CONCRETE.getOrDefault(builtIn.getNodeId(), TagType.OTHER);
  }

  /** For an array, the type of its elements. */
  TagType of(NodeId declared, Variant value) throws LinkException {
    Object raw = value.value();
    TagType type = CONCRETE.get(declared);
    if (type != null) {
      return type;
    }
    if (raw != null && !(raw instanceof Matrix)) {
      // On the wire a subtype travels as its built-in type, so the value shows it.
      return value.getDataType().map(t -> CONCRETE.get(t.getNodeId())).orElse(TagType.OTHER);
    }
    type = inherited.get(declared);
    if (type == null) {
      type = inherit(declared);
      inherited.put(declared, type);
    }
    return type;
  }

  private TagType inherit(NodeId declared) throws LinkException {
    Optional<NodeId> ancestor = Optional.of(declared);
    for (int level = 0; level < DEEPEST && ancestor.isPresent(); level++) {
      NodeId type = ancestor.get();
      TagType known = CONCRETE.getOrDefault(type, ABSTRACT.get(type));
      if (known != null) {
        return known;
      }
      ancestor =
          referenceBrowser.of(List.of(type), BrowseDirection.Inverse, NodeIds.HasSubtype).stream()
              .flatMap(found -> found.references().stream())
              .findFirst()
              .flatMap(parent -> namespaces.get().nodeId(parent.getNodeId()));
    }
    return TagType.OTHER;
  }
}
