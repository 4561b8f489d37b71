package io.plantagent.agent.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Where a new answer differs from a recorded one, to the last bit. The time taken, wording, and
 * fields that the record does not have are left out, since another version may change them.
 */
final class AnswerDifferences {
  private static final int MOST = 20;
  private static final int LONGEST_SHOWN = 120;

  private final List<String> found = new ArrayList<>();

  private AnswerDifferences() {}

  static List<String> between(JsonNode then, Answer now) {
    AnswerDifferences differences = new AnswerDifferences();
    differences.compare("", then, Json.read(Json.writeKeyed(now), JsonNode.class));
    return differences.found;
  }

  private void compare(String path, JsonNode then, JsonNode now) {
    if (found.size() >= MOST
        || path.equals("solveMillis")
        || (then.isTextual() && Json.isKeyedMessage(now))) {
      return;
    }
    String prefix = path.isEmpty() ? "" : path + ".";
    if (then.isObject() && now.isObject()) {
      Set<String> names = new LinkedHashSet<>();
      then.fieldNames().forEachRemaining(names::add);
      // These names are the plant's, so a new one is another answer and not a later version's
      // field.
      if (path.equals("outputs")) {
        now.fieldNames().forEachRemaining(names::add);
      }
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
