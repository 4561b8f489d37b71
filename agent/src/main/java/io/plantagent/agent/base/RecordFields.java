package io.plantagent.agent.base;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.type.TypeReference;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A record as the JSON object that it is written as. The fields are worked out at first use, so
 * code that only takes the record back does not wait for Jackson to start.
 */
public final class RecordFields extends AbstractMap<String, Object> {
  private final Record record;
  private volatile @Nullable Map<String, Object> fields;

  public RecordFields(Record record) {
    this.record = record;
  }

  /** Any JSON object as a record, which may leave fields out. */
  public static <T extends Record> T as(Map<String, Object> object, Class<T> type) {
    return object instanceof RecordFields own && type.isInstance(own.record)
        ? type.cast(own.record)
        : Json.read(Json.write(object), type);
  }

  @JsonValue
  Record record() {
    return record;
  }

  @Override
  public Set<Entry<String, Object>> entrySet() {
    Map<String, Object> known = fields;
    if (known == null) {
      known =
          Collections.unmodifiableMap(
              Json.read(Json.write(record), new TypeReference<Map<String, Object>>() {}));
      fields = known;
    }
    return known.entrySet();
  }
}
