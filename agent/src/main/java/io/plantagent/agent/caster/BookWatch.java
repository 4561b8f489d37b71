package io.plantagent.agent.caster;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.table.Table;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the order book again when its file changes. After a bad edit the last good one stands. */
final class BookWatch {
  static final String NEEDS_NUMBERS =
      "The shop's tags give heats by number. Add a column headed number, or name every heat by its"
          + " number.";
  private static final Logger LOG = LoggerFactory.getLogger(BookWatch.class);
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);

  private final Clocks clocks;
  private final boolean needsNumbers;

  /** Null if the heats are written in the model. */
  private final @Nullable Path file;

  private final String settings;
  private ShopModel model;
  private List<Object> seen = List.of();
  private List<Object> read = List.of();
  private long lookedAt;
  private List<String> alarms = List.of();

  BookWatch(ShopModel model, LoopSettings loop, Clocks clocks) {
    this.model = model;
    this.clocks = clocks;
    needsNumbers = ShopTracker.followsProgress(loop);
    Setting heats = loop.model().get(ShopModel.HEATS);
    file = heats.isList() ? null : heats.path().toAbsolutePath();
    Map<String, Object> all = model.settings();
    all.put(ShopModel.HEATS, String.valueOf(file));
    Stream.concat(Stream.of(ShopModel.IGNORE), Table.KEYS.stream())
        .filter(key -> loop.model().get(key).isPresent())
        .forEach(key -> all.put(key, copy(loop.model().get(key))));
    settings = Json.write(all);
    lookedAt = clocks.nanos();
  }

  private static Object copy(Setting setting) {
    if (setting.isMap()) {
      return setting.entries().entrySet().stream()
          .collect(Collectors.toMap(Map.Entry::getKey, entry -> copy(entry.getValue())));
    }
    return setting.isList()
        ? setting.items().stream().map(BookWatch::copy).toList()
        : setting.text();
  }

  ShopModel model() {
    return model;
  }

  List<String> alarms() {
    return alarms;
  }

  /**
   * A file is read once it looks the same twice running, so not while it is being saved.
   *
   * @return whether it now says something else
   */
  boolean look() {
    if (file == null || !clocks.passed(lookedAt, BETWEEN_LOOKS)) {
      return false;
    }
    lookedAt = clocks.nanos();
    List<Object> before = seen;
    seen = appearance(file);
    ShopModel former = model;
    if (seen.equals(before) && !seen.equals(read)) {
      reread(file);
    }
    return !model.equals(former);
  }

  private void reread(Path path) {
    Mistakes mistakes = new Mistakes();
    Path nominal = path.resolveSibling("model");
    Setting root = YamlFile.parse(settings, nominal, Map.of(), mistakes);
    Optional<ShopModel> edited = ShopModel.read(root);
    if (!appearance(path).equals(seen)) {
      return;
    }
    read = seen;
    if (needsNumbers && edited.filter(book -> book.numbers().isEmpty()).isPresent()) {
      root.get(ShopModel.HEATS).complain(NEEDS_NUMBERS);
    }
    try {
      mistakes.throwIfAny();
      model = edited.orElseThrow();
      alarms = List.of();
    } catch (BadInputException e) {
      String all = String.valueOf(e.getMessage()).replace(nominal + ":1: ", "model.");
      LOG.warn("The edited order book cannot be used:\n{}", all);
      alarms =
          List.of(
              "The edited order book cannot be used, so the last good one stands. "
                  + all.lines().findFirst().orElse(""));
    }
  }

  private static List<Object> appearance(Path path) {
    File onDisk = path.toFile();
    return List.of(onDisk.lastModified(), onDisk.length(), onDisk.canRead());
  }
}
