package io.plantagent.agent.score;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * The part of a trial that counts, in plant seconds.
 *
 * @param after how long the condition must have held
 * @param words empty for the whole of the scored time
 * @param tags those that the condition reads
 */
record ScoringWindow(
    double from,
    double until,
    Predicate<TrialState> condition,
    double after,
    String words,
    List<String> tags) {
  static final List<String> KEYS = List.of("from", "until", "while", "after");

  /** Follows the window through one run. */
  final class Follower {
    private double since = Double.NaN;
    private boolean opened;

    boolean isOpen(TrialState state) {
      double now = state.plantSeconds();
      since = !condition.test(state) ? Double.NaN : Double.isNaN(since) ? now : since;
      boolean open = now >= from && now < until && now - since >= after;
      opened |= open;
      return open;
    }

    boolean everOpened() {
      return opened;
    }
  }

  static ScoringWindow read(Setting item, ScenarioNames names) {
    Duration from = item.get("from").duration(names.unscored());
    Duration until = item.get("until").duration(names.duration());
    String words = "";
    if (item.get("from").isPresent()) {
      words += " from " + PlantTimeFormat.show((double) from.toSeconds());
    }
    if (item.get("until").isPresent()) {
      words += " until " + PlantTimeFormat.show((double) until.toSeconds());
    }
    if (!words.isEmpty() && (from.compareTo(until) >= 0 || from.compareTo(names.duration()) >= 0)) {
      item.get(item.get("from").isPresent() ? "from" : "until")
          .complain(
              "This leaves no time to score: it runs from "
                  + Durations.format(from)
                  + " until "
                  + Durations.format(Collections.min(List.of(until, names.duration())))
                  + ".");
    }
    ScoringWindow plain =
        new ScoringWindow(
            from.toMillis() / 1e3,
            item.get("until").isPresent() ? until.toMillis() / 1e3 : Double.POSITIVE_INFINITY,
            state -> true,
            0,
            words,
            List.of());
    if (item.get("after").isPresent() && !item.get("while").isPresent()) {
      item.get("after").complain("This goes with `while`. For a time since the start, use `from`.");
    }
    return item.get("while").isPresent() ? plain.during(item, names) : plain;
  }

  Follower follower() {
    return new Follower();
  }

  private ScoringWindow during(Setting item, ScenarioNames names) {
    Setting condition = item.get("while");
    Duration wait = item.get("after").duration(Duration.ZERO);
    double seconds = wait.toMillis() / 1e3;
    String late = wait.isZero() ? "" : ", after its first " + Durations.format(wait);
    if (condition.isMap()) {
      condition.allowOnly(ExpectationKeys.of(List.of("tag", "minus"), PassRange.KEYS));
      TagQuantity quantity = TagQuantity.read(condition, "tag", names);
      PassRange passRange = PassRange.read(condition);
      return new ScoringWindow(
          from,
          until,
          state -> passRange.allows(quantity.in(state)),
          seconds,
          words + " while " + quantity.label() + " is " + passRange.words() + late,
          quantity.tags().toList());
    }
    if (names.faults().isEmpty()) {
      condition.complain("The scenario has no faults. Give a condition: {tag: NAME, is: false}.");
      return this;
    }
    String word = condition.oneOf(names.faults().keySet()).orElse("");
    List<Fault> faults = names.faults().getOrDefault(word, List.of());
    return new ScoringWindow(
        from,
        until,
        state -> faults.stream().anyMatch(state::suffers),
        seconds,
        words + " during the fault " + word + late,
        List.of());
  }
}
