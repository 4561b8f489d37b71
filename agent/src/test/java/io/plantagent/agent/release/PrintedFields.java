package io.plantagent.agent.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.*;

/** The JSON fields, with their types, and the CSV columns that some outputs had. */
final class PrintedFields {
  /** The user's own files or data choose the keys of these objects. */
  private static final Set<String> KEYED_BY_USER =
      Set.of(
          "begun",
          "breakEven",
          "chemistry",
          "lastPoured",
          "loops",
          "measures",
          "shares",
          "skippedHours");

  private static final String COMMA_OUTSIDE_QUOTES = ",(?=([^\"]*\"[^\"]*\")*[^\"]*$)";

  private final Set<String> entries = new HashSet<>();

  void addJson(String source, JsonNode value) {
    add(source + " $", "", value);
  }

  /** A column keeps its place, since a script may count columns. */
  void addCsv(String source, String text) {
    assertThat(text).as(source).isNotBlank();
    String[] columns =
        text.replace("\uFEFF", "")
            .lines()
            .findFirst()
            .orElseThrow()
            .split(COMMA_OUTSIDE_QUOTES, -1);
    for (int i = 0; i < columns.length; i++) {
      entries.add("%s column %02d: %s".formatted(source, i + 1, columns[i]));
    }
  }

  void assertStillOffered(String list) {
    PinnedList.assertStillOffered(list, entries);
  }

  private void add(String path, String name, JsonNode value) {
    entries.add(path + ": " + type(value));
    if (value.isArray()) {
      value.forEach(item -> add(path + "[]", "", item));
    }
    for (var field : value.properties()) {
      // In a name such as feed.yandi, only the first word is ours.
      String key = KEYED_BY_USER.contains(name) ? "*" : field.getKey().replaceFirst("\\..*", ".*");
      add(path + "/" + key, key, field.getValue());
    }
  }

  private static String type(JsonNode value) {
    return value.isIntegralNumber()
        ? "integer"
        : value.getNodeType().name().toLowerCase(Locale.ROOT);
  }
}
