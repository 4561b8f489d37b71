package io.plantagent.connectors;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a tag can hold. */
public sealed interface TagValue {
  /** Any numeric type, widened exactly. */
  record Numeric(double value) implements TagValue {
    /**
     * By hand, since every reading is compared, and a record's own is slow without the optimizing
     * compiler.
     */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Numeric that && Double.compare(value, that.value) == 0;
    }

    @Override
    public int hashCode() {
      return Double.hashCode(value);
    }
  }

  /** A Boolean. */
  record Flag(boolean value) implements TagValue {}

  /** A DateTime. */
  record Moment(Instant value) implements TagValue {}

  /** A String, or the printed form of a simple type that the agent has no use for. */
  record Text(String value) implements TagValue {}

  /** A matrix, a string of bytes or a structure that cannot be decoded. It can only be shown. */
  record Opaque(String printed) implements TagValue {}

  /** An array of one dimension. */
  record Array(List<TagValue> elements) implements TagValue {
    public Array {
      elements = List.copyOf(elements);
    }
  }

  /** A structure, with the members that it has now, in the server's order. */
  record Structure(Map<String, TagValue> members) implements TagValue {
    public Structure {
      members = Collections.unmodifiableMap(new LinkedHashMap<>(members));
    }

    /** The member of exactly that name, or else the only one of that name in any letter case. */
    public Optional<TagValue> member(String name) {
      return MemberNames.find(members, name);
    }
  }

  /**
   * A value of an enumeration.
   *
   * @param names of all its values, by number; empty if the server does not give them
   */
  record Enumerated(long number, Map<Long, String> names) implements TagValue {
    public Enumerated {
      names = Collections.unmodifiableMap(new TreeMap<>(names));
    }

    /** Empty for a number that the enumeration does not list. */
    public Optional<String> name() {
      return Optional.ofNullable(names.get(number));
    }

    /** As a number prints, since the journal knows an input's saved age by this text. */
    @Override
    public String toString() {
      return new Numeric((double) number).toString();
    }
  }
}
