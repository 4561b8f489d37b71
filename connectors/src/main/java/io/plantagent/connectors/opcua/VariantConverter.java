package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ulong;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import io.plantagent.connectors.TagValue;
import java.lang.reflect.Array;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.jspecify.annotations.Nullable;

/** Converts between Milo's values and ours. */
final class VariantConverter {
  private static final int LONGEST_TEXT = 200;
  private static final long LARGEST_EXACT = 1L << 53;

  private VariantConverter() {}

  static TagReading reading(DataValue data) {
    return reading(data, VariantConverter::value);
  }

  static TagReading reading(DataValue data, Function<Object, TagValue> convert) {
    StatusCode status = data.statusCode();
    Object raw = data.value().value();
    if (raw == null && status.isGood()) {
      return TagReading.bad(Message.of("link.noValue"));
    }
    DateTime time = data.sourceTime();
    return new TagReading(
        raw == null ? null : convert.apply(raw),
        StatusCodeClassifier.quality(status.value()),
        StatusCodeClassifier.name(status),
        time == null || time.isNull() ? null : time.getJavaInstant());
  }

  /** A single value of a built-in type. Any other is printed. */
  static TagValue value(Object raw) {
    if (raw instanceof Number number && fitsDouble(number)) {
      return new TagValue.Numeric(number.doubleValue());
    }
    if (raw instanceof Boolean flag) {
      return new TagValue.Flag(flag);
    }
    if (raw instanceof DateTime time) {
      return new TagValue.Moment(time.getJavaInstant());
    }
    if (raw instanceof String text) {
      return new TagValue.Text(text);
    }
    String text = print(raw);
    String shown = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
    return raw instanceof ExtensionObject || raw instanceof Matrix || raw instanceof ByteString
        ? new TagValue.Opaque(shown)
        : new TagValue.Text(shown);
  }

  private static boolean fitsDouble(Number number) {
    if (number instanceof Long whole) {
      return whole >= -LARGEST_EXACT && whole <= LARGEST_EXACT;
    }
    return !(number instanceof ULong whole)
        || Long.compareUnsigned(whole.longValue(), LARGEST_EXACT) <= 0;
  }

  private static String print(@Nullable Object raw) {
    if (raw instanceof LocalizedText text) {
      return requireNonNullElse(text.text(), "");
    }
    if (raw instanceof ExtensionObject) {
      return "(structure)";
    }
    if (raw instanceof Matrix matrix) {
      return print(matrix.getElements());
    }
    if (raw != null && raw.getClass().isArray()) {
      return IntStream.range(0, Math.min(Array.getLength(raw), LONGEST_TEXT))
          .mapToObj(i -> print(Array.get(raw, i)))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return String.valueOf(raw);
  }

  /** The value in the tag's own type, or empty if that type cannot hold it. */
  static Optional<Variant> variant(TagValue value, TagType type) {
    if (value instanceof TagValue.Text text) {
      return type == TagType.STRING ? Optional.of(new Variant(text.value())) : Optional.empty();
    }
    if (value instanceof TagValue.Moment moment) {
      return type == TagType.DATE_TIME
          ? Optional.of(new Variant(new DateTime(moment.value())))
          : Optional.empty();
    }
    double number = TagReading.good(value).number().orElse(Double.NaN);
    OptionalDouble rounded = type.round(number);
    if (rounded.isEmpty() || (type == TagType.BOOLEAN && rounded.getAsDouble() != number)) {
      return Optional.empty();
    }
    return Optional.of(new Variant(box(rounded.getAsDouble(), type)));
  }

  /** An array of that one value, as a write to an index range takes it. */
  static Variant asElement(Variant single) {
    Object value = requireNonNull(single.value());
    Object array = Array.newInstance(value.getClass(), 1);
    Array.set(array, 0, value);
    return new Variant(array);
  }

  private static Object box(double held, TagType type) {
    return switch (type) {
      case BOOLEAN -> Boolean.valueOf(held != 0);
      case SBYTE -> Byte.valueOf((byte) held);
      case BYTE -> ubyte((int) held);
      case INT16 -> Short.valueOf((short) held);
      case UINT16 -> ushort((int) held);
      case INT32 -> Integer.valueOf((int) held);
      case UINT32 -> uint((long) held);
      case INT64 -> Long.valueOf((long) held);
      case UINT64 -> ulong((long) held);
      case FLOAT -> Float.valueOf((float) held);
      case DOUBLE -> Double.valueOf(held);
      case DATE_TIME, STRING, OTHER -> throw new IllegalArgumentException(type + " is no number");
    };
  }
}
