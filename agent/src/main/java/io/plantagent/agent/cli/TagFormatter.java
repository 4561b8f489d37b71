package io.plantagent.agent.cli;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.plant.TagSelection;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagValue;
import io.plantagent.connectors.TagValueText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tag's access and value, as the tables show them. */
final class TagFormatter {
  private static final int LONGEST = 40;

  private TagFormatter() {}

  static String type(@Nullable TagInfo info) {
    return info == null ? "-" : info.type().toString();
  }

  /** The type for a table, which tells an enumeration from an integer. */
  static String typeInWords(@Nullable TagInfo info) {
    return info != null && info.enumeration() != null ? "enumeration" : type(info);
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
    String text =
        reading == null || reading.value() == null ? "-" : TagValueText.of(reading.value());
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
    if (value instanceof TagValue.Enumerated state) {
      return (double) state.number();
    }
    if (value instanceof TagValue.Opaque opaque) {
      return opaque.printed();
    }
    return value instanceof TagValue.Text text ? text.value() : null;
  }

  /** As a plant file takes it: a node id, or a group if it has a selection. */
  static String pasteable(TagAddress tag) {
    String node = quoted(tag.whole().toString());
    TagSelection selection = tag.selection();
    if (selection.isNone()) {
      return node;
    }
    List<String> values = selection.is().stream().map(TagFormatter::word).toList();
    return "{node: "
        + node
        + (selection.index() == null ? "" : ", index: " + selection.index())
        + (selection.member() == null ? "" : ", member: " + word(selection.member()))
        + (selection.bit() == null ? "" : ", bit: " + selection.bit())
        + (values.isEmpty()
            ? ""
            : ", is: " + (values.size() == 1 ? values.get(0) : values.toString()))
        + "}";
  }

  private static String word(String text) {
    return text.matches("[\\p{L}\\d_][\\p{L}\\d_.]*") && !text.equalsIgnoreCase("null")
        ? text
        : inQuotes(text);
  }

  /** Single quotes where YAML would otherwise misread the id. */
  private static String quoted(String id) {
    return id.matches("[^\\s,{}\\[\\]#'\"]*[^\\s,{}\\[\\]#'\":]") ? id : inQuotes(id);
  }

  private static String inQuotes(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
