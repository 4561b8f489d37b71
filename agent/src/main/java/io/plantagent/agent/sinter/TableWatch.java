package io.plantagent.agent.sinter;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.table.Table;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.Words;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.solvers.sinter.Limit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the materials file. A broken edit leaves the last good table in force. */
final class TableWatch {
  private static final Logger LOG = LoggerFactory.getLogger(TableWatch.class);
  private static final Duration LOOK_EVERY = Duration.ofMillis(500);
  private static final int MOST_MISTAKES = 3;

  private final LoopSettings loop;
  private final Clocks clocks;
  private final Path file;

  /** The model with the file's name in place of its rows. */
  private final String model;

  private final List<String> firstNames;
  private Recipe recipe;
  private @Nullable String alarm;

  /** Empty at first, since the file may have been saved after the agent read it. */
  private String readStamp = "";

  private String seenStamp = "";
  private long lookedNanos;

  TableWatch(Recipe recipe, LoopSettings loop, Clocks clocks) {
    this.loop = loop;
    this.clocks = clocks;
    this.recipe = recipe;
    this.firstNames = recipe.yard().names();
    this.file = loop.model().get("materials").path().toAbsolutePath();
    this.lookedNanos = clocks.nanos();
    Map<String, Object> settings = recipe.toFile();
    settings.put("materials", file.toString());
    for (String key : Table.KEYS) {
      Setting setting = loop.model().get(key);
      if (setting.isMap()) {
        Map<String, String> entries = new LinkedHashMap<>();
        setting.entries().forEach((name, value) -> entries.put(name, value.text()));
        settings.put(key, entries);
      } else if (setting.isPresent() && !key.equals("columns")) {
        settings.put(key, setting.text());
      }
    }
    this.model = Json.write(settings);
  }

  /** The same instance for as long as the table says the same. */
  Recipe recipe() {
    return recipe;
  }

  Optional<String> alarm() {
    return Optional.ofNullable(alarm);
  }

  /** Reads an edit once the file has stood still between two looks, and so is not half saved. */
  void poll() {
    if (clocks.passed(lookedNanos, LOOK_EVERY)) {
      lookedNanos = clocks.nanos();
      String last = seenStamp;
      seenStamp = stamp();
      if (seenStamp.equals(last)) {
        refresh();
      }
    }
  }

  void refresh() {
    String stamp = stamp();
    if (stamp.equals(readStamp)) {
      return;
    }
    Mistakes mistakes = new Mistakes();
    Path origin = file.resolveSibling("model");
    try {
      Optional<Recipe> edited =
          RecipeReader.read(YamlFile.parse(model, origin, Map.of(), mistakes));
      if (!stamp().equals(stamp)) {
        return;
      }
      mistakes.throwIfAny();
      take(edited.orElseThrow(), mistakes);
    } catch (BadInputException e) {
      List<String> lines =
          String.valueOf(e.getMessage()).replace(origin + ":1: ", "model.").lines().toList();
      refuse(
          String.join(" ", lines.subList(0, Math.min(MOST_MISTAKES, lines.size())))
              + (lines.size() > MOST_MISTAKES
                  ? " There are " + (lines.size() - MOST_MISTAKES) + " more mistakes."
                  : ""));
    }
    readStamp = stamp;
  }

  private void take(Recipe edited, Mistakes mistakes) {
    List<String> names = edited.yard().names();
    List<String> gone =
        firstNames.stream().filter(name -> !names.contains(name) && isMapped(name)).toList();
    if (!gone.isEmpty()) {
      refuse(
          "It has no row for "
              + String.join(", ", gone)
              + ", which the loop maps. Put the row back; a max of 0 takes a material out of use.");
      return;
    }
    List<String> usable =
        names.stream()
            .filter(name -> loop.outputs().isEmpty() || firstNames.contains(name))
            .toList();
    Recipe next = edited.withYard(edited.yard().keeping(usable));
    if (!next.yard()
        .groups()
        .containsAll(
            next.bands().stream()
                .filter(band -> band.kind() == Limit.Kind.GROUP)
                .map(Recipe.Band::subject)
                .toList())) {
      refuse(
          "A group that the model limits has no material with a feeder. Put its materials back.");
      return;
    }
    String added =
        names.stream().filter(name -> !usable.contains(name)).collect(Collectors.joining(", "));
    alarm =
        added.isEmpty()
            ? null
            : Words.oneLine(
                "The loop has no feeder for "
                    + added
                    + " in "
                    + file
                    + ", so the blend leaves it out. Add it to outputs, and restart.");
    if (!next.yard().equals(recipe.yard())) {
      recipe = next;
      LOG.info("Loop {} has read the edited table {}", loop.name(), file);
      mistakes.warnings().forEach(warning -> LOG.warn("{}", warning));
    }
  }

  private void refuse(String why) {
    alarm =
        Words.oneLine(
            "The edited materials table "
                + file.getFileName()
                + " cannot be used, so the last good one stays in force. "
                + why);
    LOG.warn("Loop {}: {}", loop.name(), alarm);
  }

  private boolean isMapped(String name) {
    return loop.outputs().containsKey(Signals.FEED + name)
        || loop.reports().containsKey(Signals.FEED + name)
        || Stream.of(Signals.BIN, Signals.MOISTURE, Signals.PRICE, Signals.AVAILABLE)
            .anyMatch(prefix -> loop.inputs().containsKey(prefix + name));
  }

  private String stamp() {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.lastModifiedTime()
          + " "
          + now.size()
          + " "
          + now.fileKey()
          + " "
          + Files.isReadable(file);
    } catch (IOException e) {
      return "unreadable";
    }
  }
}
