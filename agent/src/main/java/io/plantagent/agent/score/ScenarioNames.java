package io.plantagent.agent.score;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario's measures and expectations may speak of.
 *
 * @param faults the scenario's own, by the word that names them
 */
public record ScenarioNames(
    Map<String, TagSpec> tags,
    Set<String> loops,
    Map<String, List<Fault>> faults,
    Duration unscored,
    Duration duration,
    boolean hasBaseline) {

  /** The tags that a name, a name with {@code *} in it, or a list of those stands for. */
  List<String> tagsOf(Setting setting) {
    List<Setting> items = setting.isList() ? setting.items() : List.of(setting);
    if (items.isEmpty()) {
      setting.complain("Name at least one tag.");
    }
    return items.stream()
        .flatMap(item -> item.parsed(this::matching).orElse(List.of()).stream())
        .distinct()
        .toList();
  }

  /** Null stands for every loop. */
  @Nullable String loopOf(Setting setting) {
    return setting.isPresent() ? setting.oneOf(loops).orElse(null) : null;
  }

  private List<String> matching(String pattern) {
    List<String> parts = List.of(pattern.split("\\*", -1));
    List<String> names = tags.keySet().stream().filter(name -> matches(name, parts)).toList();
    if (names.isEmpty()) {
      throw new IllegalArgumentException(
          "No such tag. " + TextFormat.suggest(pattern, tags.keySet()));
    }
    return names;
  }

  private static boolean matches(String name, List<String> parts) {
    if (parts.size() == 1 || !name.startsWith(parts.get(0))) {
      return parts.size() == 1 && name.equals(parts.get(0));
    }
    int from = parts.get(0).length();
    for (String part : parts.subList(1, parts.size() - 1)) {
      int at = name.indexOf(part, from);
      if (at < 0) {
        return false;
      }
      from = at + part.length();
    }
    return name.substring(from).endsWith(parts.get(parts.size() - 1));
  }
}
