package io.plantagent.agent.score;

import io.plantagent.config.yaml.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys that an item of the scenario may have. */
final class ExpectationKeys {
  private ExpectationKeys() {}

  static List<String> of(List<String> own, List<String> shared) {
    return Stream.concat(own.stream(), shared.stream()).toList();
  }

  /** The one key that says what sort of item it is; empty after a mistake. */
  static Optional<String> leading(Setting item, List<String> keys, String example) {
    List<String> given = keys.stream().filter(key -> item.get(key).isPresent()).toList();
    if (given.size() == 1) {
      return Optional.of(given.get(0));
    }
    item.complain("Give exactly one of " + String.join(", ", keys) + ", as in " + example + ".");
    return Optional.empty();
  }
}
