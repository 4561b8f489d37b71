package io.plantagent.agent.trial.twin;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.ModelJson;
import io.plantagent.agent.loop.schedule.CronTimes;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.plant.LoopSchedule;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.scenario.Disturbance;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.twin.Twin;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A scenario with a twin of its plant file.
 *
 * @param scenario its time scale is the scenario's own, or else the plant file's
 * @param tags every tag of the twin, by name
 * @param measures what a trial measures if the scenario does not say
 * @param exportCount how many of the first disturbances play an export
 */
public record TwinScenario(
    BoundPlantFile plant,
    Scenario scenario,
    Twin twin,
    Map<String, TagSpec> tags,
    List<SimulatedEntry> entries,
    Setting measures,
    int exportCount) {
  /** At this, a watchdog of 5 s is five plant minutes. */
  private static final double USUAL_TIME_SCALE = 60;

  /**
   * A manual input, and where the person who enters it reads its value. Times are plant time.
   *
   * @param sampledAt the tag with a result's sampling time; null for a value that is no result
   * @param every how often such a value is entered; null for a result
   */
  public record SimulatedEntry(
      String loop,
      String input,
      String tag,
      @Nullable String sampledAt,
      @Nullable Duration every) {}

  /** Whether the file is a scenario with a twin, or a plant file, which stands for one. */
  public static boolean isIn(Setting root) {
    Setting twin = root.get("twin");
    return isPlantFile(root) || twin.isMap() || twin.flag(false);
  }

  public static boolean isPlantFile(Setting root) {
    return root.get("loops").isPresent();
  }

  /**
   * Reads such a file, or throws all of its mistakes. It needs none of the plant file's secrets.
   */
  public static TwinScenario read(Setting root) {
    if (isPlantFile(root)) {
      return read(YamlFile.parse("twin: true", root.file(), Map.of(), root.mistakes()), root);
    }
    return read(root, plantFile(root.get("plant")));
  }

  /** The plant file that a scenario's key names or holds. */
  public static Setting plantFile(Setting setting) {
    if (!setting.require("Give the plant file whose loops are to be tried.")) {
      return setting;
    }
    Setting file = setting.inlineOrFile();
    if (file.isPresent() && !file.isMap()) {
      setting.complain("This is not a plant file. Give the path of one, with servers and loops.");
    }
    return file;
  }

  /** The twin of a plant file, as a scenario describes it. */
  public static TwinScenario read(Setting root, Setting plantFile) {
    Mistakes mistakes = root.mistakes();
    mistakes.throwIfAny();
    BoundPlantFile plant =
        BoundPlantFile.gather(plantFile, Clocks.SYSTEM, PlantFile.Secrets.UNUSED);
    Scenario settings = ScenarioFile.gatherSettings(root);
    mistakes.throwIfAny();
    TwinReader reader = new TwinReader(root, plant, settings);
    Twin twin = reader.read();
    mistakes.throwIfAny();
    Map<String, TagSpec> tags = new LinkedHashMap<>();
    try {
      Works works = new Works(Scenario.still(), twin, () -> Instant.EPOCH, () -> Duration.ZERO);
      works.tags().forEach(tag -> tags.put(tag.name(), tag));
      for (Setting item : root.get("disturbances").items()) {
        works.objectionToDisturbing(item.get("tag").text("")).ifPresent(item.get("tag")::complain);
      }
    } catch (IllegalArgumentException e) {
      plantFile.get("loops").complain("The twin cannot be built. " + e.getMessage());
    }
    mistakes.throwIfAny();
    // The scenario's own disturbances come later, so they win over an export.
    for (Disturbance export : reader.exports) {
      export
          .objection(requireNonNull(tags.get(export.tag())))
          .ifPresent(root.get("twin").get("inputs")::complain);
      settings = settings.withDisturbance(export);
    }
    Scenario scenario = ScenarioFile.withTimeline(root, settings, tags.keySet());
    mistakes.throwIfAny();
    return new TwinScenario(
        plant,
        root.get("timeScale").isPresent()
            ? scenario
            : scenario.withTimeScale(
                Math.min(Scenario.FASTEST_TIME_SCALE, plant.file().timeScale())),
        twin,
        tags,
        reader.entries,
        ModelJson.parse(reader.measures, root.file(), mistakes),
        reader.exports.size());
  }

  /** The fastest time scale, up to 60, at which every loop has a second between two decisions. */
  public double quickTimeScale() {
    return Math.max(
        1,
        Math.floor(
            plant.file().loops().values().stream()
                .mapToDouble(loop -> periodOf(loop, plant.file()).toMillis() / 1e3)
                .reduce(USUAL_TIME_SCALE, Math::min)));
  }

  /** The plant time from one of a loop's scheduled decisions to the next. */
  public static Duration periodOf(LoopSettings loop, PlantFile file) {
    if (loop.schedule() instanceof LoopSchedule.Every every) {
      return every.period();
    }
    CronTimes times = new CronTimes((LoopSchedule.Cron) loop.schedule());
    return times
        .after(Instant.parse("2026-01-05T00:00:00Z"))
        .flatMap(first -> times.after(first).map(second -> Duration.between(first, second)))
        .map(wall -> Duration.ofMillis(Math.round((double) wall.toMillis() * file.timeScale())))
        .orElse(Duration.ofDays(1));
  }

  /** Whether the physics gives an input its value, so that no export or trainer can. */
  public static boolean isResult(LoopSettings loop, String input) {
    return input.matches(
        switch (TextFormat.plain(loop.source().get("kind").text()).toLowerCase(Locale.ROOT)) {
          case "cobalt" -> "orp\\..*|outletCobalt.*";
          case "sinter" -> "bin\\..*|measured.*";
          case "furnace" -> "power|temperature";
          case "caster" -> "(?!available\\.).*";
          default -> "measured\\..*";
        });
  }
}
