package io.plantagent.agent.runtime;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Mistake;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one reading of a plant file differs from another.
 *
 * @param loops each loop that must start afresh, with the reason
 * @param lines all that differs, for a person and the journal
 * @param risks what a half-written file or a slip could have brought about, each as a clause
 */
record Changes(Map<String, String> loops, List<String> lines, List<String> risks) {
  private static final Pattern AIM = Pattern.compile("server|outputs\\..*\\.(node|scale|offset)");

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
    List<String> risks = new ArrayList<>();
    for (String name : both(old.servers(), next.servers())) {
      ServerSettings before = old.servers().get(name);
      ServerSettings after = next.servers().get(name);
      if (before == null || after == null) {
        lines.add(cameOrWent("Server " + name, after));
        continue;
      }
      lines.addAll(lines("Server " + name, written(before), written(after)));
      if (!before.login().equals(after.login())) {
        lines.add("Server " + name + " changed: its login.");
      }
      if (!before.endpoint().equals(after.endpoint())) {
        risks.add("changes the endpoint of server " + name);
      }
    }
    Map<String, String> loops = new LinkedHashMap<>();
    for (String name : both(old.loops(), next.loops())) {
      LoopSettings before = old.loops().get(name);
      LoopSettings after = next.loops().get(name);
      if (before == null || after == null) {
        lines.add(cameOrWent("Loop " + name, after));
        if (after != null) {
          loops.put(name, "the plant file added the loop");
          if (after.mode() == Mode.AUTO) {
            risks.add("adds loop " + name + " in auto");
          }
        }
        continue;
      }
      Map<String, String> was = written(before);
      Map<String, String> now = written(after);
      List<String> differences = lines("Loop " + name, was, now);
      if (differences.isEmpty() && !modelKeys(was).equals(modelKeys(now))) {
        differences = List.of("Loop " + name + " changed: the order of its model's settings.");
      }
      if (!differences.isEmpty()) {
        lines.addAll(differences);
        loops.put(name, "the plant file changed the loop");
        risks.addAll(risks(name, was, now));
      } else if (!before.server().equals(after.server()) || !sameLink(old, next, after.server())) {
        loops.put(name, "the plant file changed the loop's server");
      }
    }
    return new Changes(loops, lines, risks);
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

  private static String cameOrWent(String what, @Nullable Object after) {
    return what + (after == null ? " was removed." : " was added.");
  }

  private static List<String> lines(
      String what, Map<String, String> before, Map<String, String> after) {
    return both(before, after).stream()
        .filter(key -> !Objects.equals(before.get(key), after.get(key)))
        .map(
            key ->
                Words.oneLine(
                    what
                        + " changed: "
                        + key
                        + " "
                        + before.getOrDefault(key, "(none)")
                        + " → "
                        + after.getOrDefault(key, "(none)")
                        + "."))
        .toList();
  }

  /** A file that is cut short is often valid, since guards such as maxStep are optional. */
  private static List<String> risks(
      String loop, Map<String, String> before, Map<String, String> after) {
    List<String> risks = new ArrayList<>();
    for (String key : both(before, after)) {
      if (!after.containsKey(key)) {
        risks.add("removes " + key + " from loop " + loop);
      } else if (AIM.matcher(key).matches() && !after.get(key).equals(before.get(key))) {
        risks.add("sets " + key + " of loop " + loop);
      }
    }
    return risks;
  }

  /** Without the login, which holds passwords. */
  private static Map<String, String> written(ServerSettings server) {
    return new TreeMap<>(
        Map.of(
            "endpoint",
            server.endpoint().toString(),
            "security",
            server.security().toString(),
            "publishEvery",
            Durations.format(server.publishEvery()),
            "checkHostName",
            Boolean.toString(server.checkHostName())));
  }

  /** By what was written, not by the unit: a running loop follows its own tables. */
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
    } else if (isRangeLike(setting)) {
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

  /** Any other list goes item by item, so that a lost constraint shows as removed. */
  private static boolean isRangeLike(Setting list) {
    List<Setting> items = list.items();
    return items.size() == 2
        && items.stream()
            .allMatch(
                item -> !item.isMap() && !item.isList() && item.text().matches("[-+−\\d.eE]+"));
  }

  private static Set<String> both(Map<String, ?> one, Map<String, ?> other) {
    Set<String> keys = new LinkedHashSet<>(one.keySet());
    keys.addAll(other.keySet());
    return keys;
  }
}
