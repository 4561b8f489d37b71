package io.plantagent.config.scenario;

import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a scenario file. Every key is optional. */
public final class ScenarioFile {
  private static final int MOST_FAULTS = 10_000;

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
        "faults");
    Scenario usual = Scenario.defaults();
    double timeScale =
        root.get("timeScale").isPresent() ? timeScale(root.get("timeScale")) : usual.timeScale();
    long seed = root.get("seed").isPresent() ? root.get("seed").whole(0, 1L << 53) : usual.seed();
    boolean noise = root.get("noise").flag(usual.noise());
    Duration watchdog =
        root.get("watchdog").isPresent()
            ? root.get("watchdog").durationOfAtLeast(Duration.ofMillis(100))
            : usual.watchdog();
    Plants plants =
        new Plants(
            cobalt(root.get("cobalt"), usual.plants().cobalt()),
            SinterSettings.read(root.get("sinter")),
            FurnaceSettings.read(root.get("furnace")),
            CasterSettings.read(root.get("caster")));
    List<TagSpec> tags = TagReader.read(root.get("tags"));
    ServerSecurity security = SecurityReader.read(root.get("security"));
    List<TimedFault> faults = faults(root, security);
    root.mistakes().throwIfAny();
    return new Scenario(timeScale, seed, noise, watchdog, plants, tags, security, faults);
  }

  private static double timeScale(Setting setting) {
    return setting.number(
        scale -> scale >= Scenario.SLOWEST_TIME_SCALE && scale <= Scenario.FASTEST_TIME_SCALE,
        "Give plant seconds per wall second, from 0.001 to 10000.");
  }

  private static CobaltSettings cobalt(Setting setting, CobaltSettings usual) {
    setting.allowOnly("feed");
    return new CobaltSettings(
        setting.get("feed").oneOf(List.of(CobaltSettings.Feed.values()), usual.feed()));
  }

  private static List<TimedFault> faults(Setting root, ServerSecurity security) {
    List<Setting> items = root.get("faults").items();
    if (items.size() > MOST_FAULTS) {
      root.get("faults").complain("A scenario has at most " + MOST_FAULTS + " faults.");
      return List.of();
    }
    Set<String> tagNames = new LinkedHashSet<>(Plants.tagNames());
    tagNames.addAll(root.get("tags").entries().keySet());
    FaultReader reader = new FaultReader(tagNames, security);
    return items.stream().flatMap(item -> reader.read(item).stream()).toList();
  }
}
