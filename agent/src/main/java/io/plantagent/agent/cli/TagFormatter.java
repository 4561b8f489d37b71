package io.plantagent.agent.cli;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.TextFormat;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagValue;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A tag's access and value, as the tables show them. */
final class TagFormatter {
  private static final int LONGEST = 40;

  private TagFormatter() {}

  static String type(@Nullable TagInfo info) {
    return info == null ? "-" : info.type().toString();
  }

  static String access(@Nullable TagInfo info) {
    if (info == null) {
      return "-";
    }
    if (info.readable()) {
      return info.writable() ? "read/write" : "read";
    }
    return info.writable() ? "write" : "none";
  }

  static String value(@Nullable TagReading reading) {
    Object plain = plain(reading);
    String text =
        plain instanceof Double number ? TextFormat.number(number) : Objects.toString(plain, "-");
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
  }

  /** The value as JSON can hold it. */
  static @Nullable Object plain(@Nullable TagReading reading) {
    TagValue value = reading == null ? null : reading.value();
    if (value instanceof TagValue.Numeric number) {
      return number.value();
    }
    if (value instanceof TagValue.Flag flag) {
      return flag.value();
    }
    if (value instanceof TagValue.Moment moment) {
      return moment.value().toString();
    }
    return value instanceof TagValue.Text text ? text.value() : null;
  }

  /** Single quotes where YAML would otherwise misread the id. */
  static String pasteable(TagAddress node) {
    String id = node.toString();
    return id.matches("[^\\s,{}\\[\\]#'\"]*[^\\s,{}\\[\\]#'\":]")
        ? id
        : "'" + id.replace("'", "''") + "'";
  }
}
