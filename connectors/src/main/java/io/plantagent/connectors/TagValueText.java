package io.plantagent.connectors;

import io.plantagent.config.text.TextFormat;
import java.util.stream.Collectors;

/** A tag's value for a person to read. */
public final class TagValueText {
  private static final int LONGEST = 200;

  private TagValueText() {}

  public static String of(TagValue value) {
    String text = whole(value);
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
  }

  private static String whole(TagValue value) {
    if (value instanceof TagValue.Numeric number) {
      return TextFormat.number(number.value());
    }
    if (value instanceof TagValue.Flag flag) {
      return Boolean.toString(flag.value());
    }
    if (value instanceof TagValue.Moment moment) {
      return moment.value().toString();
    }
    if (value instanceof TagValue.Enumerated state) {
      return state.number() + state.name().map(name -> " (" + name + ")").orElse("");
    }
    if (value instanceof TagValue.Array array) {
      return array.elements().stream()
          .limit(LONGEST)
          .map(TagValueText::of)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof TagValue.Structure structure) {
      return structure.members().entrySet().stream()
          .limit(LONGEST)
          .map(member -> member.getKey() + ": " + of(member.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value instanceof TagValue.Opaque opaque
        ? opaque.printed()
        : ((TagValue.Text) value).value();
  }
}
