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
record Window(
    double from,
    double until,
    Predicate<Scene> condition,
    double after,
    String words,
    List<String> tags) {
  static final List<String> KEYS = List.of("from", "until", "while", "after");

  /** Follows the window through one run. */
  final class Gate {
    private double since = Double.NaN;
    private boolean opened;

    boolean isOpen(Scene scene) {
      double now = scene.plantSeconds();
      since = !condition.test(scene) ? Double.NaN : Double.isNaN(since) ? now : since;
      boolean open = now >= from && now < until && now - since >= after;
      opened |= open;
      return open;
    }

    boolean everOpened() {
      return opened;
    }
  }

  static Window read(Setting item, Terms terms) {
    Duration from = item.get("from").duration(terms.unscored());
    Duration until = item.get("until").duration(terms.duration());
    String words = "";
    if (item.get("from").isPresent()) {
      words += " from " + PlantTime.show((double) from.toSeconds());
    }
    if (item.get("until").isPresent()) {
      words += " until " + PlantTime.show((double) until.toSeconds());
    }
    if (!words.isEmpty() && (from.compareTo(until) >= 0 || from.compareTo(terms.duration()) >= 0)) {
      item.get(item.get("from").isPresent() ? "from" : "until")
          .complain(
              "This leaves no time to score: it runs from "
                  + Durations.format(from)
                  + " until "
                  + Durations.format(Collections.min(List.of(until, terms.duration())))
                  + ".");
    }
    Window plain =
        new Window(
            from.toMillis() / 1e3,
            item.get("until").isPresent() ? until.toMillis() / 1e3 : Double.POSITIVE_INFINITY,
            scene -> true,
            0,
            words,
            List.of());
    if (item.get("after").isPresent() && !item.get("while").isPresent()) {
      item.get("after").complain("This goes with `while`. For a time since the start, use `from`.");
    }
    return item.get("while").isPresent() ? plain.during(item, terms) : plain;
  }

  Gate gate() {
    return new Gate();
  }

  private Window during(Setting item, Terms terms) {
    Setting condition = item.get("while");
    Duration wait = item.get("after").duration(Duration.ZERO);
    double seconds = wait.toMillis() / 1e3;
    String late = wait.isZero() ? "" : ", after its first " + Durations.format(wait);
    if (condition.isMap()) {
      condition.allowOnly(Keys.of(List.of("tag", "minus"), Limit.KEYS));
      Quantity quantity = Quantity.read(condition, "tag", terms);
      Limit limit = Limit.read(condition);
      return new Window(
          from,
          until,
          scene -> limit.allows(quantity.in(scene)),
          seconds,
          words + " while " + quantity.label() + " is " + limit.words() + late,
          quantity.tags().toList());
    }
    if (terms.faults().isEmpty()) {
      condition.complain("The scenario has no faults. Give a condition: {tag: NAME, is: false}.");
      return this;
    }
    String word = condition.oneOf(terms.faults().keySet()).orElse("");
    List<Fault> faults = terms.faults().getOrDefault(word, List.of());
    return new Window(
        from,
        until,
        scene -> faults.stream().anyMatch(scene::suffers),
        seconds,
        words + " during the fault " + word + late,
        List.of());
  }
}
