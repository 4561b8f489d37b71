package io.plantagent.connectors;

import io.plantagent.config.plant.TagAddress;

/**
 * A value for a tag. The link converts a number to the tag's type, a Boolean from or to 0 and 1.
 */
public record TagWrite(TagAddress tag, TagValue value) {
  public static TagWrite number(TagAddress tag, double value) {
    return new TagWrite(tag, new TagValue.Numeric(value));
  }

  public static TagWrite flag(TagAddress tag, boolean value) {
    return new TagWrite(tag, new TagValue.Flag(value));
  }
}
