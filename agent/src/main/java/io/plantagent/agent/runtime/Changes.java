package io.plantagent.agent.runtime;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistake;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How one reading of a plant file differs from another.
 *
 * @param loops each loop that must start afresh, with the reason
 * @param lines all that differs, for a person and the journal
 */
record Changes(Map<String, String> loops, List<String> lines) {
  private static final int MOST_NAMED = 12;
  private static final int LONGEST_VALUE = 80;

  /**
   * @throws BadInputException if the difference takes a restart
   */
  static Changes between(PlantFile old, PlantFile next) {
    refuseRestarts(old, next);
    List<String> lines = new ArrayList<>();
    if (!old.journal().equals(next.journal())) {
      lines.add("The journal's settings changed.");
    }
    if (old.reload() != next.reload()) {
      lines.add("reload is now " + next.reload() + ".");
    }
    if (!Objects.equals(old.certificate(), next.certificate())) {
      lines.add("The agent's certificate changed.");
    }
    for (String name : both(old.servers(), next.servers())) {
      // Not how: the settings hold passwords.
      describe("Server " + name, old.servers().get(name), next.servers().get(name))
          .ifPresent(lines::add);
    }
    Map<String, String> loops = new LinkedHashMap<>();
    for (String name : both(old.loops(), next.loops())) {
      LoopSettings before = old.loops().get(name);
      LoopSettings after = next.loops().get(name);
      if (before == null || after == null) {
        describe("Loop " + name, before, after).ifPresent(lines::add);
        if (after != null) {
          loops.put(name, "the plant file added the loop");
        }
        continue;
      }
      List<String> differences = differences(before, after);
      if (!differences.isEmpty()) {
        lines.add("Loop " + name + " changed: " + shortened(differences) + ".");
        loops.put(name, "the plant file changed the loop");
      } else if (!before.server().equals(after.server()) || !sameLink(old, next, after.server())) {
        loops.put(name, "the plant file changed the loop's server");
      }
    }
    return new Changes(loops, lines);
  }

  /** Whether a link made for the old file serves the next one too. */
  static boolean sameLink(PlantFile old, PlantFile next, String server) {
    return Objects.equals(old.servers().get(server), next.servers().get(server))
        && Objects.equals(old.certificate(), next.certificate());
  }

  private static void refuseRestarts(PlantFile old, PlantFile next) {
    List<String> keys = new ArrayList<>();
    if (!old.data().toAbsolutePath().normalize().equals(next.data().toAbsolutePath().normalize())) {
      keys.add("data");
    }
    if (old.timeScale() != next.timeScale()) {
      keys.add("timeScale");
    }
    if (!Objects.equals(old.console(), next.console())) {
      keys.add("console");
    }
    if (!keys.isEmpty()) {
      throw new BadInputException(
          Mistake.inFile(
              next.path(),
              0,
              "A running agent cannot change "
                  + String.join(" or ", keys)
                  + ". Restart it, or take that part of the edit back."));
    }
  }

  private static Optional<String> describe(
      String what, @Nullable Object before, @Nullable Object after) {
    if (Objects.equals(before, after)) {
      return Optional.empty();
    }
    return Optional.of(
        what + (before == null ? " was added." : after == null ? " was removed." : " changed."));
  }

  /** By what was written, not by the unit: a running loop follows its own tables. */
  private static List<String> differences(LoopSettings old, LoopSettings next) {
    Map<String, String> before = written(old);
    Map<String, String> after = written(next);
    List<String> found = new ArrayList<>();
    for (String key : both(before, after)) {
      if (!Objects.equals(before.get(key), after.get(key))) {
        found.add(key + " " + shown(before.get(key)) + " → " + shown(after.get(key)));
      }
    }
    if (found.isEmpty() && !modelKeys(before).equals(modelKeys(after))) {
      found.add("the order of its model's settings");
    }
    return found;
  }

  private static Map<String, String> written(LoopSettings loop) {
    Map<String, String> values = new LinkedHashMap<>();
    loop.source().entries().forEach((key, setting) -> flatten(key, setting, values));
    flatten("model", loop.model().entries(), values);
    loop.source().letGo();
    return values;
  }

  private static void flatten(String path, Map<String, Setting> group, Map<String, String> values) {
    group.forEach((key, setting) -> flatten(path + "." + key, setting, values));
  }

  private static void flatten(String path, Setting setting, Map<String, String> values) {
    if (setting.isMap()) {
      flatten(path, setting.entries(), values);
    } else if (!setting.isList()) {
      values.put(path, setting.text());
    } else if (setting.items().stream().noneMatch(item -> item.isMap() || item.isList())) {
      values.put(path, setting.items().stream().map(Setting::text).toList().toString());
    } else {
      List<Setting> items = setting.items();
      for (int i = 0; i < items.size(); i++) {
        flatten(path + "." + (i + 1), items.get(i), values);
      }
    }
  }

  private static List<String> modelKeys(Map<String, String> written) {
    return written.keySet().stream().filter(key -> key.startsWith("model.")).toList();
  }

  private static String shown(@Nullable String value) {
    if (value == null) {
      return "(none)";
    }
    // The end, since that is where two node ids differ.
    int over = value.length() - LONGEST_VALUE;
    return Words.oneLine(over > 0 ? "..." + value.substring(over) : value);
  }

  private static String shortened(List<String> differences) {
    int over = differences.size() - MOST_NAMED;
    return differences.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
        + (over > 0 ? "; and " + over + " more" : "");
  }

  private static Set<String> both(Map<String, ?> one, Map<String, ?> other) {
    Set<String> keys = new LinkedHashSet<>(one.keySet());
    keys.addAll(other.keySet());
    return keys;
  }
}
