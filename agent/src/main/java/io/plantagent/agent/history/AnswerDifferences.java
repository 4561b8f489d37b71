package io.plantagent.agent.history;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Where two answers differ, to the last bit, in anything but the time they took. */
final class AnswerDifferences {
  private static final int MOST = 20;
  private static final int LONGEST_SHOWN = 120;

  private final List<String> found = new ArrayList<>();

  private AnswerDifferences() {}

  static List<String> between(JsonNode then, JsonNode now) {
    AnswerDifferences differences = new AnswerDifferences();
    differences.compare("", then, now);
    return differences.found;
  }

  private void compare(String path, JsonNode then, JsonNode now) {
    if (found.size() >= MOST || path.equals("solveMillis")) {
      return;
    }
    String prefix = path.isEmpty() ? "" : path + ".";
    if (then.isObject() && now.isObject()) {
      Set<String> names = new LinkedHashSet<>();
      then.fieldNames().forEachRemaining(names::add);
      now.fieldNames().forEachRemaining(names::add);
      names.forEach(name -> compare(prefix + name, then.path(name), now.path(name)));
    } else if (then.isArray() && now.isArray()) {
      for (int i = 0; i < Math.max(then.size(), now.size()); i++) {
        compare(prefix + (i + 1), then.path(i), now.path(i));
      }
    } else if ((then.isNumber() && now.isNumber())
        ? then.doubleValue() != now.doubleValue()
        : !then.equals(now)) {
      found.add(path + " was " + shown(then) + ", and is now " + shown(now));
    }
  }

  private static String shown(JsonNode value) {
    String text = value.isMissingNode() ? "absent" : value.toString();
    return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
  }
}
