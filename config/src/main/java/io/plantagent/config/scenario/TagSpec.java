package io.plantagent.config.scenario;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.yaml.Range;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/**
 * A tag that the simulator serves.
 *
 * @param name what faults and tests call it; its dots make the folders that a client browses
 * @param node always with a namespace URI, since indexes are the server's to give
 * @param value the first value, as a file would write it
 * @param length 0 for a scalar; else a read-only array that repeats the value
 * @param unit empty for none
 */
public record TagSpec(
    String name,
    TagAddress node,
    DataType type,
    Access access,
    String value,
    int length,
    String unit,
    @Nullable Range range,
    String description) {

  /** The namespace of the plants' tags, and of any other that names none. */
  public static final String NAMESPACE = "urn:plant-agent:simulator";

  public static final int LONGEST_ARRAY = 10_000;

  private static final Instant FIRST_TIME = Instant.parse("1601-01-01T00:00:00Z");

  public TagSpec {
    checkName(name);
    node = placed(node);
    checkValue(type, value);
    if (length < 0 || length > LONGEST_ARRAY) {
      throw new IllegalArgumentException("An array has 1 to " + LONGEST_ARRAY + " elements.");
    }
  }

  /** A writable scalar whose string id is its name, and that starts at zero, false or empty. */
  public static TagSpec of(String name, DataType type) {
    String zero =
        switch (type.carrier()) {
          case BOOLEAN -> "false";
          case STRING, BYTE_STRING -> "";
          case DATE_TIME -> Instant.EPOCH.toString();
          default -> "0";
        };
    TagAddress node = TagAddress.named(NAMESPACE, name);
    return new TagSpec(name, node, type, Access.READ_WRITE, zero, 0, "", null, "");
  }

  /** Gives it a node id such as {@code i=7}, or {@code nsu=urn:works;s="DB1"."Flow"}. */
  public TagSpec at(String nodeId) {
    TagAddress parsed = TagAddress.parse(nodeId);
    return new TagSpec(name, parsed, type, access, value, length, unit, range, description);
  }

  public TagSpec withAccess(Access access) {
    return new TagSpec(name, node, type, access, value, length, unit, range, description);
  }

  public TagSpec withValue(String value) {
    return new TagSpec(name, node, type, access, value, length, unit, range, description);
  }

  public TagSpec withValue(double value) {
    return withValue(Double.toString(value));
  }

  public TagSpec withValue(boolean value) {
    return withValue(Boolean.toString(value));
  }

  public TagSpec withLength(int length) {
    return new TagSpec(name, node, type, access, value, length, unit, range, description);
  }

  public TagSpec withUnit(String unit) {
    return new TagSpec(name, node, type, access, value, length, unit, range, description);
  }

  public TagSpec withRange(double low, double high) {
    Range span = new Range(low, high);
    return new TagSpec(name, node, type, access, value, length, unit, span, description);
  }

  public TagSpec withDescription(String description) {
    return new TagSpec(name, node, type, access, value, length, unit, range, description);
  }

  /** Whether it holds one number of its own. */
  public boolean isPlainNumber() {
    return type.isNumeric() && length == 0;
  }

  private static void checkName(String name) {
    if (name.length() > 200 || !name.matches("[^.*]+(\\.[^.*]+)*")) {
      throw new IllegalArgumentException(
          "Name a tag with words joined by dots, such as Boiler.Steam: no *, and at most 200"
              + " characters.");
    }
  }

  private static TagAddress placed(TagAddress node) {
    String uri = node.namespaceUri();
    if (node.namespaceIndex() != 0 || "http://opcfoundation.org/UA/".equals(uri)) {
      throw new IllegalArgumentException(
          "Leave the namespace out, or give one of your own by URI, as in nsu=urn:works;i=7.");
    }
    return uri == null ? new TagAddress(NAMESPACE, 0, node.form(), node.identifier()) : node;
  }

  private static void checkValue(DataType type, String value) {
    if (type == DataType.BOOLEAN && !value.equals("true") && !value.equals("false")) {
      throw new IllegalArgumentException("A Boolean is true or false.");
    }
    try {
      if (type.carrier() == DataType.DATE_TIME) {
        if (Instant.parse(value).isBefore(FIRST_TIME) || value.startsWith("+")) {
          throw new IllegalArgumentException("Give a time in the years 1601 to 9999.");
        }
      } else if (type.isNumeric() && !type.holds(Double.parseDouble(value))) {
        throw new IllegalArgumentException("Give a number that fits in " + type + ".");
      }
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("Write a time such as 2026-01-31T08:00:00Z.", e);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("Give a number, since the type is " + type + ".", e);
    }
  }
}
