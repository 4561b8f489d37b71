package io.plantagent.simulator.server;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ulong;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.Sample;
import io.plantagent.simulator.works.ClientWrite;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;

/** Between tag values and OPC UA's. */
final class TagVariants {
  private TagVariants() {}

  static DataValue dataValue(TagSpec spec, Sample sample, TagDataTypes types) {
    Variant variant =
        sample.value() == null ? Variant.NULL_VALUE : types.variant(spec, sample.value());
    return new DataValue(
        variant, new StatusCode(sample.status().code()), new DateTime(sample.sourceTime()), null);
  }

  static ClientWrite clientWrite(String tag, DataValue sent, @Nullable Status refusal) {
    Object value = sent.value().value();
    boolean bare =
        sent.statusCode().value() == 0 && absent(sent.sourceTime()) && absent(sent.serverTime());
    return new ClientWrite(tag, tagValue(value), typeOf(sent.value()), bare, refusal);
  }

  /** A write through an IndexRange carries its one element in an array. */
  static ClientWrite elementWrite(String tag, int index, DataValue sent) {
    if (sent.value().value() instanceof Object[] array && array.length == 1) {
      return clientWrite(tag, sent.copy().setValue(Variant.of(array[0])).build(), null)
          .toElement(index);
    }
    return clientWrite(tag, sent, Status.BAD_TYPE_MISMATCH).toElement(index);
  }

  /** A scalar or an array of a built-in type. */
  static Object builtIn(DataType type, TagValue value) {
    if (value instanceof TagValue.Array array) {
      List<Object> elements = array.elements().stream().map(it -> scalar(type, it)).toList();
      return elements.toArray(
          (Object[]) java.lang.reflect.Array.newInstance(elements.get(0).getClass(), 0));
    }
    return scalar(type, value);
  }

  private static boolean absent(@Nullable DateTime time) {
    return time == null || time.isNull();
  }

  private static @Nullable DataType typeOf(Variant variant) {
    Object value = variant.value();
    if (value == null || value.getClass().isArray() || value instanceof Matrix) {
      return null;
    }
    int id = variant.getDataType().map(OpcUaDataType::getTypeId).orElse(0);
    return Stream.of(DataType.values()).filter(type -> type.id() == id).findAny().orElse(null);
  }

  private static TagValue tagValue(@Nullable Object value) {
    if (value instanceof Number number) {
      return new TagValue.Numeric(number.doubleValue());
    }
    if (value instanceof Boolean flag) {
      return new TagValue.Flag(flag);
    }
    if (value instanceof DateTime time) {
      return new TagValue.Moment(time.getJavaInstant());
    }
    if (value instanceof ByteString bytes) {
      return new TagValue.Text(new String(bytes.bytesOrEmpty(), StandardCharsets.ISO_8859_1));
    }
    return new TagValue.Text(value instanceof Object[] ? "(array)" : String.valueOf(value));
  }

  private static Object scalar(DataType type, TagValue value) {
    if (value instanceof TagValue.Flag flag) {
      return flag.value();
    }
    if (value instanceof TagValue.Moment moment) {
      return new DateTime(moment.value());
    }
    if (value instanceof TagValue.Text text) {
      return type == DataType.STRING
          ? text.value()
          : ByteString.of(text.value().getBytes(StandardCharsets.ISO_8859_1));
    }
    double number =
        value instanceof TagValue.Enumerated state
            ? (double) state.number()
            : ((TagValue.Numeric) value).value();
    return switch (type) {
      case SBYTE -> (byte) number;
      case BYTE -> ubyte((int) number);
      case INT16 -> (short) number;
      case UINT16 -> ushort((int) number);
      case INT32 -> (int) number;
      case UINT32 -> uint((long) number);
      case INT64 -> (long) number;
      case UINT64 -> ulong((long) number);
      case FLOAT -> (float) number;
      default -> number;
    };
  }
}
