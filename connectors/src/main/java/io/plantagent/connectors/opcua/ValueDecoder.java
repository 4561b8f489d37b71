package io.plantagent.connectors.opcua;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.plantagent.connectors.TagValue;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.encoding.binary.OpcUaBinaryDecoder;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;

/** Turns a server's arrays, structures and enumerations into ours. It never asks the server. */
final class ValueDecoder {
  private static final int DEEPEST = 32;
  private static final int MOST_VALUES = 1_000_000;

  private final EncodingContext encoding;
  private final Function<NodeId, Optional<ValueLayout.Fields>> byEncoding;

  ValueDecoder(
      EncodingContext encoding, Function<NodeId, Optional<ValueLayout.Fields>> byEncoding) {
    this.encoding = encoding;
    this.byEncoding = byEncoding;
  }

  /** {@code names} are those of the tag's values, or null if it is no enumeration. */
  TagValue of(@Nullable Object raw, @Nullable Map<Long, String> names) {
    return of(raw, names, 0);
  }

  private TagValue of(@Nullable Object raw, @Nullable Map<Long, String> names, int depth) {
    if (raw == null) {
      return new TagValue.Text("");
    }
    if (depth < DEEPEST && raw instanceof Variant variant) {
      return of(variant.value(), names, depth + 1);
    }
    if (depth < DEEPEST && raw.getClass().isArray()) {
      return new TagValue.Array(
          IntStream.range(0, Array.getLength(raw))
              .mapToObj(i -> of(Array.get(raw, i), names, depth + 1))
              .toList());
    }
    if (depth < DEEPEST && raw instanceof ExtensionObject.Binary encoded) {
      return structure(encoded, depth + 1).orElseGet(() -> VariantConverter.value(raw));
    }
    TagValue value = VariantConverter.value(raw);
    return names != null
            && value instanceof TagValue.Numeric number
            && number.value() == Math.rint(number.value())
        ? new TagValue.Enumerated((long) number.value(), names)
        : value;
  }

  /** Bytes that are left over show that the layout is not this value's, so no member is trusted. */
  private Optional<TagValue> structure(ExtensionObject.Binary encoded, int depth) {
    Optional<ValueLayout.Fields> layout = byEncoding.apply(encoded.getEncodingOrTypeId());
    if (layout.isEmpty()) {
      return Optional.empty();
    }
    ByteBuf bytes = Unpooled.wrappedBuffer(encoded.getBody().bytesOrEmpty());
    try {
      TagValue value = new Body(bytes, depth).fields(layout.get());
      return bytes.isReadable() ? Optional.empty() : Optional.of(value);
    } catch (RuntimeException e) {
      // Netty and Milo throw several kinds of exception on bytes that do not fit.
      return Optional.empty();
    } finally {
      bytes.release();
    }
  }

  /** The bytes of one structure, in the encoding of OPC UA Part 6, 5.2. */
  private final class Body {
    private final OpcUaBinaryDecoder decoder;
    private final int depth;
    private int values;

    Body(ByteBuf bytes, int depth) {
      this.decoder = new OpcUaBinaryDecoder(encoding).setBuffer(bytes);
      this.depth = depth;
    }

    TagValue fields(ValueLayout.Fields layout) {
      long header =
          layout.presence() == ValueLayout.Presence.ALL ? 0 : decoder.decodeUInt32().longValue();
      Map<String, TagValue> members = new LinkedHashMap<>();
      int optionals = 0;
      for (int i = 0; i < layout.fields().size(); i++) {
        ValueLayout.Field field = layout.fields().get(i);
        boolean present =
            switch (layout.presence()) {
              case ALL -> true;
              case BY_MASK -> !field.optional() || (header >> optionals++ & 1) == 1;
              case ONE -> header == i + 1L;
            };
        if (present) {
          members.put(field.name(), field(field));
        }
      }
      return new TagValue.Structure(members);
    }

    private TagValue field(ValueLayout.Field field) {
      if (field.dimensions() == 0) {
        return single(field.layout());
      }
      int length = decoder.decodeInt32();
      if (field.dimensions() > 1 && length > 0) {
        int sides = length;
        length = 1;
        for (int i = 0; i < sides; i++) {
          length = Math.multiplyExact(length, Math.max(0, decoder.decodeInt32()));
        }
      }
      List<TagValue> elements = new ArrayList<>();
      for (int i = 0; i < length; i++) {
        elements.add(single(field.layout()));
      }
      return field.dimensions() == 1
          ? new TagValue.Array(elements)
          : new TagValue.Opaque("(matrix)");
    }

    private TagValue single(ValueLayout layout) {
      if (++values > MOST_VALUES) {
        throw new IllegalArgumentException("too many values");
      }
      if (layout instanceof ValueLayout.Fields fields) {
        return fields(fields);
      }
      if (layout instanceof ValueLayout.Named named) {
        return new TagValue.Enumerated(decoder.decodeInt32(), named.names());
      }
      if (layout instanceof ValueLayout.BuiltIn builtIn) {
        return of(builtIn(builtIn.type()), null, depth + 1);
      }
      throw new IllegalArgumentException("a field of unknown size");
    }

    private @Nullable Object builtIn(OpcUaDataType type) {
      return switch (type) {
        case Boolean -> decoder.decodeBoolean();
        case SByte -> decoder.decodeSByte();
        case Byte -> decoder.decodeByte();
        case Int16 -> decoder.decodeInt16();
        case UInt16 -> decoder.decodeUInt16();
        case Int32 -> decoder.decodeInt32();
        case UInt32 -> decoder.decodeUInt32();
        case Int64 -> decoder.decodeInt64();
        case UInt64 -> decoder.decodeUInt64();
        case Float -> decoder.decodeFloat();
        case Double -> decoder.decodeDouble();
        case String -> decoder.decodeString();
        case DateTime -> decoder.decodeDateTime();
        case Guid -> decoder.decodeGuid();
        case ByteString -> decoder.decodeByteString();
        case XmlElement -> decoder.decodeXmlElement();
        case NodeId -> decoder.decodeNodeId();
        case ExpandedNodeId -> decoder.decodeExpandedNodeId();
        case StatusCode -> decoder.decodeStatusCode();
        case QualifiedName -> decoder.decodeQualifiedName();
        case LocalizedText -> decoder.decodeLocalizedText();
        case ExtensionObject -> decoder.decodeExtensionObject();
        case DataValue -> decoder.decodeDataValue();
        case Variant -> decoder.decodeVariant();
        case DiagnosticInfo -> decoder.decodeDiagnosticInfo();
      };
    }
  }
}
