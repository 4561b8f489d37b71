package io.plantagent.agent.runtime;

import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistake;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How one reading of a plant file differs from another.
 *
 * @param loops each loop that must start afresh, with the reason
 * @param lines all that differs, for a person and the journal
 * @param risks what a half-written file or a slip could have brought about
 */
record PlantFileChanges(Map<String, String> loops, List<String> lines, List<Risk> risks) {
  private static final Pattern WRITTEN_IN_ADVISORY =
      Pattern.compile(
          "heartbeat|inControl|alarm|adviceId|outputs\\..*\\.advice|reports\\..*\\.node");

  /**
   * A change that needs a person's word.
   *
   * @param writesElsewhere whether the loop would write to a new tag even in advisory
   */
  record Risk(String loop, String clause, boolean writesElsewhere) {}

  /** {@code inAuto} says whether a loop of the next file would run in auto. */
  static PlantFileChanges between(
      PlantFileSummary old, PlantFileSummary next, Predicate<String> inAuto) {
    PlantFileChanges changes =
        new PlantFileChanges(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
    if (!old.journal().equals(next.journal())) {
      changes.lines.add("The journal's settings changed.");
    }
    if (old.reload() != next.reload()) {
      changes.lines.add("reload is now " + next.reload() + ".");
    }
    if (old.timeScale() != next.timeScale()) {
      changes.lines.add("timeScale is now " + TextFormat.number(next.timeScale()) + ".");
    }
    for (String name : both(old.servers(), next.servers())) {
      Map<String, String> before = old.servers().get(name);
      Map<String, String> after = next.servers().get(name);
      changes.lines.addAll(
          before == null || after == null
              ? List.of(cameOrWent("Server " + name, after))
              : lines("Server " + name, before, after));
    }
    for (String name : both(old.loops(), next.loops())) {
      PlantFileSummary.OfLoop before = old.loops().get(name);
      PlantFileSummary.OfLoop after = next.loops().get(name);
      if (before != null && after != null) {
        changes.compare(name, before, after);
        continue;
      }
      changes.lines.add(cameOrWent("Loop " + name, after));
      if (after != null) {
        changes.loops.put(name, "the plant file added the loop");
        if (inAuto.test(name)) {
          changes.risks.add(new Risk(name, "adds loop " + name + " in auto", false));
        }
      }
    }
    return changes;
  }

  /**
   * Adds what only a running agent can compare, since the journal stores none of it.
   *
   * @throws BadInputException if the difference takes a restart
   */
  PlantFileChanges whileRunning(PlantFile old, PlantFile next) {
    refuseRestarts(old, next);
    if (!old.journal().backupFolder().equals(next.journal().backupFolder())) {
      lines.add("The journal's backup folder changed.");
    }
    if (!Objects.equals(old.certificate(), next.certificate())) {
      lines.add("The agent's certificate changed.");
    }
    for (ServerSettings after : next.servers().values()) {
      ServerSettings before = old.servers().get(after.name());
      if (before != null && !before.login().equals(after.login())) {
        lines.add("Server " + after.name() + " changed: its login.");
      }
    }
    next.loops()
        .forEach(
            (name, loop) -> {
              if (!sameLink(old, next, loop.server())) {
                loops.putIfAbsent(name, "the plant file changed the loop's server");
              }
            });
    return this;
  }

  /** Whether a link made for the old file serves the next one too. */
  static boolean sameLink(PlantFile old, PlantFile next, String server) {
    return Objects.equals(old.servers().get(server), next.servers().get(server))
        && Objects.equals(old.certificate(), next.certificate());
  }

  private void compare(String name, PlantFileSummary.OfLoop before, PlantFileSummary.OfLoop after) {
    List<String> differences = lines("Loop " + name, before.settings(), after.settings());
    if (differences.isEmpty() && !before.modelKeys().equals(after.modelKeys())) {
      differences = List.of("Loop " + name + " changed: the order of its model's settings.");
    }
    if (!differences.isEmpty()) {
      lines.addAll(differences);
      loops.put(name, "the plant file changed the loop");
    } else if (!before.server().equals(after.server())) {
      loops.put(name, "the plant file changed the loop's server");
    }
    if (!before.endpoint().equals(after.endpoint())) {
      risks.add(new Risk(name, "changes the endpoint of server " + after.server(), false));
    }
    // A file that is cut short is often valid, since guards such as maxStep are optional.
    for (String key : before.settings().keySet()) {
      if (!after.settings().containsKey(key)) {
        risks.add(new Risk(name, "removes " + key + " from loop " + name, false));
      }
    }
    for (String key : both(before.tags(), after.tags())) {
      String tag = after.tags().get(key);
      if (!Objects.equals(before.tags().get(key), tag)) {
        risks.add(
            new Risk(
                name,
                "sets " + key + " of loop " + name,
                tag != null && WRITTEN_IN_ADVISORY.matcher(key).matches()));
      }
    }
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
                TextFormat.oneLine(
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

  private static Set<String> both(Map<String, ?> one, Map<String, ?> other) {
    Set<String> keys = new LinkedHashSet<>(one.keySet());
    keys.addAll(other.keySet());
    return keys;
  }
}
