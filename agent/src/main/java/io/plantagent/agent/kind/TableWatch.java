package io.plantagent.agent.kind;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.SaveWatch;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.Words;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a loop's model again when its table has been saved and has stood still, so never half
 * written. After a bad edit, the last good one stands.
 */
public final class TableWatch<M> {
  private static final Logger LOG = LoggerFactory.getLogger(TableWatch.class);
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);
  private static final int MOST_MISTAKES = 3;

  private final String loop;
  private final Clocks clocks;
  private final Function<Setting, Optional<M>> reader;
  private final BiFunction<M, M, List<String>> review;
  private final SaveWatch saves;

  /** Null for a table that is written in the model. */
  private final @Nullable Path file;

  private final Map<String, Object> settings;
  private M model;
  private @Nullable String alarm;
  private long lookedNanos;

  /**
   * @param key the table's, in the loop's model
   * @param reader records its mistakes, as {@link Kind#read} does
   * @param review given the model in force and an edited one, says why the edit must wait for a
   *     person; each reason is a sentence
   */
  public TableWatch(
      Tracker.Context context,
      String key,
      M first,
      Function<Setting, Optional<M>> reader,
      BiFunction<M, M, List<String>> review) {
    this.review = review;
    Setting written = context.loop().model();
    this.loop = context.loop().name();
    this.clocks = context.clocks();
    this.reader = reader;
    this.saves = new SaveWatch(clocks, BETWEEN_LOOKS);
    this.file = written.get(key).isList() ? null : written.get(key).path().toAbsolutePath();
    this.settings = file == null ? Map.of() : Models.copy(written, key);
    this.model = first;
    this.lookedNanos = clocks.nanos();
    saves.watch(file == null ? Set.of() : Set.of(file));
  }

  /** The same instance for as long as the table says the same. */
  public M model() {
    return model;
  }

  public Optional<String> alarm() {
    return Optional.ofNullable(alarm);
  }

  /** Quick enough for every tick. Returns whether the table now says something else. */
  public boolean look() {
    if (file == null || !clocks.passed(lookedNanos, BETWEEN_LOOKS)) {
      return false;
    }
    lookedNanos = clocks.nanos();
    return saves.hasSettled() && reread(file);
  }

  private boolean reread(Path table) {
    Mistakes mistakes = new Mistakes();
    Path origin = table.resolveSibling("model");
    try {
      Optional<M> edited = reader.apply(Models.parse(settings, origin, mistakes));
      if (!saves.isStill()) {
        return false;
      }
      mistakes.throwIfAny();
      alarm = null;
      if (edited.orElseThrow().equals(model)) {
        return false;
      }
      List<String> doubts = review.apply(model, edited.get());
      if (!doubts.isEmpty()) {
        refuse(table, doubts);
        return false;
      }
      model = edited.get();
      LOG.info("Loop {} has read the edited table {}", loop, table);
      mistakes.warnings().forEach(warning -> LOG.warn("{}", warning));
      return true;
    } catch (BadInputException e) {
      refuse(
          table,
          String.valueOf(e.getMessage()).replace(origin + ":1: ", "model.").lines().toList());
      return false;
    }
  }

  private void refuse(Path table, List<String> mistakes) {
    int shown = Math.min(MOST_MISTAKES, mistakes.size());
    alarm =
        Words.oneLine(
            "The edited table "
                + table.getFileName()
                + " cannot be used, so the last good one stands. "
                + String.join(" ", mistakes.subList(0, shown))
                + (mistakes.size() > shown
                    ? " There are " + (mistakes.size() - shown) + " more mistakes."
                    : ""));
    LOG.warn("Loop {}: {}", loop, alarm);
  }
}
