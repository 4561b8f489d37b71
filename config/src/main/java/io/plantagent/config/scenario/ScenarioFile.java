package io.plantagent.config.scenario;

import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a scenario file. Every key is optional. */
public final class ScenarioFile {
  private static final int MOST_ITEMS = 10_000;

  private ScenarioFile() {}

  /**
   * Reads the file, with this process's environment.
   *
   * @throws io.plantagent.config.yaml.BadInputException with all of the file's mistakes
   */
  public static Scenario read(Path file) {
    return read(file, System.getenv());
  }

  public static Scenario read(Path file, Map<String, String> environment) {
    return read(YamlFile.read(file, environment, new Mistakes()));
  }

  /** Reads a file's top level, or throws all of its mistakes. */
  public static Scenario read(Setting root) {
    Scenario scenario = gather(root);
    root.mistakes().throwIfAny();
    return scenario;
  }

  /**
   * Like {@link #read(Setting)}, but leaves the mistakes in {@code root.mistakes()}. The keys from
   * {@code plant} on are a trial's to read.
   */
  public static Scenario gather(Setting root) {
    Setting twin = root.get("twin");
    if (twin.isMap() || twin.flag(false)) {
      twin.complain(
          "A twin needs the agent's models. Run this scenario with `simulate`, `trial` or `demo`.");
    }
    return withTimeline(root, gatherSettings(root), Plants.tagNames());
  }

  /** All but the faults and the disturbances, which need the names of the plants' tags. */
  public static Scenario gatherSettings(Setting root) {
    root.allowOnly(
        "timeScale",
        "seed",
        "noise",
        "watchdog",
        "cobalt",
        "sinter",
        "furnace",
        "caster",
        "tags",
        "security",
        "faults",
        "disturbances",
        "plant",
        "twin",
        "connect",
        "duration",
        "unscored",
        "operator",
        "baseline",
        "measures",
        "expect",
        "evaluationsPerSecond");
    Scenario usual = Scenario.defaults();
    double timeScale = timeScale(root.get("timeScale"), usual.timeScale());
    long seed = root.get("seed").whole(0, 1L << 53, usual.seed());
    boolean noise = root.get("noise").flag(usual.noise());
    Duration watchdog =
        root.get("watchdog").durationOfAtLeast(Duration.ofMillis(100), usual.watchdog());
    Plants plants =
        new Plants(
            CobaltSettings.read(root.get("cobalt")),
            SinterSettings.read(root.get("sinter")),
            FurnaceSettings.read(root.get("furnace")),
            CasterSettings.read(
                root.get("caster"), root.get("twin").isMap() || root.get("twin").flag(false)));
    List<TagSpec> tags = TagReader.read(root.get("tags"));
    ServerSecurity security = SecurityReader.read(root.get("security"));
    return new Scenario(
        timeScale,
        seed,
        noise,
        watchdog.isZero() ? usual.watchdog() : watchdog,
        plants,
        tags,
        security,
        List.of(),
        List.of());
  }

  /**
   * Adds the file's faults and disturbances, which may name its own tags and those of the plants.
   */
  public static Scenario withTimeline(
      Setting root, Scenario settings, Collection<String> plantTags) {
    Set<String> tagNames = new LinkedHashSet<>(plantTags);
    tagNames.addAll(root.get("tags").entries().keySet());
    return new Scenario(
        settings.timeScale(),
        settings.seed(),
        settings.noise(),
        settings.watchdog(),
        settings.plants(),
        settings.tags(),
        settings.security(),
        each(root.get("faults"), "faults", new FaultReader(tagNames, settings.security())::read),
        Stream.concat(
                settings.disturbances().stream(),
                each(
                    root.get("disturbances"),
                    "disturbances",
                    item -> DisturbanceReader.read(item, tagNames))
                    .stream())
            .toList());
  }

  private static double timeScale(Setting setting, double usual) {
    double scale =
        setting.isPresent()
            ? setting.number(
                v -> v >= Scenario.SLOWEST_TIME_SCALE && v <= Scenario.FASTEST_TIME_SCALE,
                "Give plant seconds per wall second, from 0.001 to 10000.")
            : usual;
    return Double.isNaN(scale) ? usual : scale;
  }

  private static <T> List<T> each(
      Setting list, String what, Function<Setting, Optional<T>> reader) {
    List<Setting> items = list.items();
    if (items.size() > MOST_ITEMS) {
      list.complain("A scenario has at most " + MOST_ITEMS + " " + what + ".");
      return List.of();
    }
    return items.stream().flatMap(item -> reader.apply(item).stream()).toList();
  }
}
