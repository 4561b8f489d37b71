package io.plantagent.connectors.opcua;

import io.plantagent.connectors.MemberNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;

/** How the values of a data type are built, as far as the server says. */
sealed interface ValueLayout {
  ValueLayout UNKNOWN = new Unknown();

  /** The server does not describe it, or does so in a way that cannot be followed. */
  record Unknown() implements ValueLayout {}

  /** One of OPC UA's own types, or a subtype of one. */
  record BuiltIn(int typeId) implements ValueLayout {
    BuiltIn(OpcUaDataType type) {
      this(type.getTypeId());
    }

    OpcUaDataType type() {
      return Objects.requireNonNull(OpcUaDataType.fromTypeId(typeId));
    }
  }

  /** An Int32 whose values have names; none, if the server does not give them. */
  record Named(Map<Long, String> names) implements ValueLayout {}

  /** A structure. */
  record Fields(Presence presence, List<Field> fields) implements ValueLayout {
    Optional<Field> named(String name) {
      Map<String, Field> byName = new HashMap<>();
      fields.forEach(field -> byName.put(field.name(), field));
      return MemberNames.find(byName, name);
    }
  }

  /** Which of a structure's fields a value has. */
  enum Presence {
    ALL,
    /** A mask comes first, with a bit for each optional field. */
    BY_MASK,
    /** A union: the number of its one field comes first. */
    ONE
  }

  /** {@code dimensions} is 0 for a single value. */
  record Field(String name, ValueLayout layout, int dimensions, boolean optional) {}
}
