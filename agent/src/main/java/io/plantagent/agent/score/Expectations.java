package io.plantagent.agent.score;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.referee.Finding;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.yaml.Setting;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the items of a scenario's {@code expect}. */
final class Expectations {
  private static final List<String> SORTS =
      List.of(
          "tag",
          "measure",
          "writes",
          "decisions",
          "state",
          "mode",
          "replays",
          "envelope",
          "alarms");
  private static final List<String> MARGINS = List.of("underBaseline", "overBaseline");

  /** The quantities that the expectations are about, with their limits. */
  final Map<Quantity, Limit> limits = new LinkedHashMap<>();

  final Set<String> tags = new HashSet<>();

  private final Terms terms;
  private final Set<String> measures;

  Expectations(Terms terms, Set<String> measures) {
    this.terms = terms;
    this.measures = measures;
  }

  Optional<Supplier<Check>> read(Setting item) {
    return Keys.leading(item, SORTS, "{tag: Cobalt.TrueOutletCobalt, below: 0.48, share: 98%}")
        .map(
            sort ->
                switch (sort) {
                  case "tag" -> tag(item);
                  case "measure" -> measure(item);
                  case "writes" -> writes(item);
                  case "decisions" -> decisions(item);
                  case "envelope" -> envelope(item);
                  case "alarms" -> alarms(item);
                  case "replays" -> replays(item);
                  default -> standing(item, sort);
                });
  }

  private Supplier<Check> tag(Setting item) {
    Window window = window(item, Keys.of(List.of("tag", "minus", "share"), Limit.KEYS));
    Quantity quantity = Quantity.read(item, "tag", terms);
    Limit limit = Limit.read(item);
    double share = share(item);
    limits.putIfAbsent(quantity, limit);
    quantity.tags().forEach(tags::add);
    String what = quantity.label() + " is " + limit.words();
    return () -> new ShareCheck(what, scene -> limit.allows(quantity.in(scene)), share, window);
  }

  private Supplier<Check> standing(Setting item, String key) {
    Window window = window(item, List.of(key, "loop", "share"));
    List<Object> choices =
        List.of(key.equals("mode") ? (Object[]) Mode.values() : (Object[]) Standing.State.values());
    Object wanted = item.get(key).oneOf(choices).orElse("");
    double share = share(item);
    List<String> loops = loopsOf(item);
    String what =
        (loops.size() == 1 ? "Loop " + loops.get(0) : "Every loop")
            + (key.equals("mode") ? " is in " : " is ")
            + wanted;
    Predicate<Standing> fits = now -> wanted.equals(now.mode()) || wanted.equals(now.state());
    return () ->
        new ShareCheck(
            what,
            scene -> loops.stream().allMatch(one -> scene.standing(one).filter(fits).isPresent()),
            share,
            window);
  }

  private Supplier<Check> envelope(Setting item) {
    Window window = window(item, List.of("envelope", "loop"));
    item.get("envelope").oneOf(List.of("kept"));
    List<String> loops = loopsOf(item);
    return () ->
        new FindingsCheck("The plant stays inside its envelope", loops, Scene::plantOf, window);
  }

  private Supplier<Check> alarms(Setting item) {
    Window window = window(item, List.of("alarms", "loop", "except"));
    item.get("alarms").oneOf(List.of("none"));
    List<String> loops = loopsOf(item);
    List<String> excused = item.get("except").items().stream().map(Setting::text).toList();
    String what = "No alarm is raised" + (excused.isEmpty() ? "" : ", but for those excepted,");
    return () ->
        new FindingsCheck(
            what, loops, (scene, loop) -> alarmOf(scene.standing(loop), excused), window);
  }

  private static Finding alarmOf(Optional<Standing> standing, List<String> excused) {
    return new Finding(
        standing.isPresent(),
        standing.stream()
            .flatMap(now -> now.alarms().stream())
            .filter(alarm -> excused.stream().noneMatch(alarm::contains))
            .findFirst());
  }

  private List<String> loopsOf(Setting item) {
    String loop = terms.loopOf(item.get("loop"));
    return loop == null ? List.copyOf(terms.loops()) : List.of(loop);
  }

  private Supplier<Check> writes(Setting item) {
    Window window = window(item, Keys.of(List.of("writes", "loop"), Count.KEYS));
    String loop = terms.loopOf(item.get("loop"));
    Setting which = item.get("writes");
    String word = which.isList() ? "" : which.parsed(text -> text).orElse("any");
    boolean named = !word.equals("setpoints") && !word.equals("any");
    List<String> names = named ? terms.tagsOf(which) : List.of();
    Count count = Count.read(item);
    String words =
        count.words()
            + " write"
            + count.plural()
            + (word.equals("any")
                ? ""
                : " to " + (word.isEmpty() ? String.join(", ", names) : word))
            + (loop == null ? "" : " by loop " + loop)
            + window.words();
    WritesCheck.Filter filter =
        (writer, tag, isSetpoint) ->
            (loop == null || loop.equals(writer))
                && (named ? names.contains(tag) : isSetpoint || word.equals("any"));
    return () -> new WritesCheck(words, filter, count, window);
  }

  private Supplier<Check> decisions(Setting item) {
    Window window = window(item, Keys.of(List.of("decisions", "loop", "saying"), Count.KEYS));
    String loop = terms.loopOf(item.get("loop"));
    List<String> choices =
        Keys.of(List.of("any"), Stream.of(Outcome.values()).map(Object::toString).toList());
    String outcome = item.get("decisions").oneOf(choices).orElse("any");
    String saying = item.get("saying").text("");
    Count count = Count.read(item);
    String words =
        count.words()
            + (outcome.equals("any") ? "" : " " + outcome)
            + " decision"
            + count.plural()
            + (loop == null ? "" : " of loop " + loop)
            + (saying.isEmpty() ? "" : " saying \"" + saying + "\"")
            + window.words();
    Predicate<Decision> filter =
        decision ->
            (loop == null || loop.equals(decision.occasion().loop()))
                && (outcome.equals("any") || outcome.equals(decision.outcome().toString()))
                && decision.reason().contains(saying);
    return () -> new DecisionsCheck(words, filter, count, window);
  }

  private static Supplier<Check> replays(Setting item) {
    item.allowOnly("replays").get("replays").oneOf(List.of("same"));
    return ReplaysCheck::new;
  }

  private Supplier<Check> measure(Setting item) {
    if (measures.isEmpty()) {
      item.get("measure").complain("Define it under `measures` first.");
    }
    String name = measures.isEmpty() ? "" : item.get("measure").oneOf(measures).orElse("");
    item.allowOnly(Keys.of(Keys.of(List.of("measure"), Limit.KEYS), MARGINS));
    String key =
        Keys.leading(item, Keys.of(Limit.KEYS, MARGINS), "{measure: zinc, underBaseline: 6%}")
            .orElse("");
    if (MARGINS.contains(key)) {
      if (!terms.hasBaseline()) {
        item.get(key).complain("The scenario has no baseline. Remove `baseline: none`.");
      }
      Check check =
          againstBaseline(
              name, key.equals("underBaseline"), Percent.read(item.get(key), -1e6, 1e6));
      return () -> check;
    }
    Limit limit = key.isEmpty() ? new Limit(0, 0, "") : Limit.read(item);
    String words = name + " is " + limit.words();
    return () ->
        (scores, journal) -> {
          Score score = requireNonNull(scores.get(name));
          return Double.isFinite(score.agent())
              ? new Verdict(words, limit.allows(score.agent()), score.show(score.agent()))
              : new Verdict(words, false, "it has no value");
        };
  }

  private static Check againstBaseline(String name, boolean under, double margin) {
    String side = under == margin >= 0 ? " under" : " over";
    String words =
        name
            + (margin >= 0 ? " is at least " : " is at most ")
            + Percent.show(Math.abs(margin))
            + side
            + " the baseline";
    return (scores, journal) -> {
      Score score = requireNonNull(scores.get(name));
      if (!Double.isFinite(score.agent() - score.baseline())) {
        return new Verdict(words, false, "it has no value in one of the two runs");
      }
      String both = score.show(score.agent()) + " against " + score.show(score.baseline());
      return new Verdict(
          words,
          (under ? -score.change() : score.change()) >= margin,
          score.showChange().isEmpty() ? both : score.showChange() + ": " + both);
    };
  }

  private Window window(Setting item, List<String> ownKeys) {
    item.allowOnly(Keys.of(ownKeys, Window.KEYS));
    Window window = Window.read(item, terms);
    tags.addAll(window.tags());
    return window;
  }

  private static double share(Setting item) {
    return item.get("share").isPresent() ? Percent.read(item.get("share"), 0, 100) : 1;
  }
}
