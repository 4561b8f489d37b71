package io.plantagent.connectors;

import org.jspecify.annotations.Nullable;

/**
 * A tag's type, and what the logged-in user may do with it.
 *
 * @param decimals its ValuePrecision, if it has one
 */
public record TagInfo(
    TagType type, boolean readable, boolean writable, @Nullable Integer decimals) {
  public TagInfo(TagType type, boolean readable, boolean writable) {
    this(type, readable, writable, null);
  }
}
