package io.plantagent.agent.score;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.trial.referee.CheckResult;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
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
final class ExpectationReader {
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
  final Map<TagQuantity, PassRange> limits = new LinkedHashMap<>();

  final Set<String> tags = new HashSet<>();

  private final ScenarioNames scenarioNames;
  private final Set<String> measures;

  ExpectationReader(ScenarioNames scenarioNames, Set<String> measures) {
    this.scenarioNames = scenarioNames;
    this.measures = measures;
  }

  Optional<Supplier<ExpectationCheck>> read(Setting item) {
    return ExpectationKeys.leading(
            item, SORTS, "{tag: Cobalt.TrueOutletCobalt, below: 0.48, share: 98%}")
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

  private Supplier<ExpectationCheck> tag(Setting item) {
    ScoringWindow window =
        window(item, ExpectationKeys.of(List.of("tag", "minus", "share"), PassRange.KEYS));
    TagQuantity quantity = TagQuantity.read(item, "tag", scenarioNames);
    PassRange passRange = PassRange.read(item);
    double share = share(item);
    limits.putIfAbsent(quantity, passRange);
    quantity.tags().forEach(tags::add);
    String what = quantity.label() + " is " + passRange.words();
    return () ->
        new TimeShareCheck(what, state -> passRange.allows(quantity.in(state)), share, window);
  }

  private Supplier<ExpectationCheck> standing(Setting item, String key) {
    ScoringWindow window = window(item, List.of(key, "loop", "share"));
    List<Object> choices =
        List.of(
            key.equals("mode") ? (Object[]) Mode.values() : (Object[]) LoopStatus.State.values());
    Object wanted = item.get(key).oneOf(choices).orElse("");
    double share = share(item);
    List<String> loops = loopsOf(item);
    String what =
        (loops.size() == 1 ? "Loop " + loops.get(0) : "Every loop")
            + (key.equals("mode") ? " is in " : " is ")
            + wanted;
    Predicate<LoopStatus> fits = now -> wanted.equals(now.mode()) || wanted.equals(now.state());
    return () ->
        new TimeShareCheck(
            what,
            state -> loops.stream().allMatch(one -> state.status(one).filter(fits).isPresent()),
            share,
            window);
  }

  private Supplier<ExpectationCheck> envelope(Setting item) {
    ScoringWindow window = window(item, List.of("envelope", "loop"));
    item.get("envelope").oneOf(List.of("kept"));
    List<String> loops = loopsOf(item);
    return () ->
        new NoBreachCheck(
            "The plant stays inside its envelope", loops, TrialState::plantOf, window);
  }

  private Supplier<ExpectationCheck> alarms(Setting item) {
    ScoringWindow window = window(item, List.of("alarms", "loop", "except"));
    item.get("alarms").oneOf(List.of("none"));
    List<String> loops = loopsOf(item);
    List<String> excused = item.get("except").items().stream().map(Setting::text).toList();
    String what = "No alarm is raised" + (excused.isEmpty() ? "" : ", but for those excepted,");
    return () ->
        new NoBreachCheck(
            what, loops, (state, loop) -> alarmOf(state.status(loop), excused), window);
  }

  private static CheckResult alarmOf(Optional<LoopStatus> status, List<String> excused) {
    return new CheckResult(
        status.isPresent(),
        status.stream()
            .flatMap(now -> now.alarms().stream())
            .filter(alarm -> excused.stream().noneMatch(alarm.toString()::contains))
            .findFirst()
            .map(Message::toString));
  }

  private List<String> loopsOf(Setting item) {
    String loop = scenarioNames.loopOf(item.get("loop"));
    return loop == null ? List.copyOf(scenarioNames.loops()) : List.of(loop);
  }

  private Supplier<ExpectationCheck> writes(Setting item) {
    ScoringWindow window =
        window(item, ExpectationKeys.of(List.of("writes", "loop"), CountLimit.KEYS));
    String loop = scenarioNames.loopOf(item.get("loop"));
    Setting which = item.get("writes");
    String word = which.isList() ? "" : which.parsed(text -> text).orElse("any");
    boolean named = !word.equals("setpoints") && !word.equals("any");
    List<String> names = named ? scenarioNames.tagsOf(which) : List.of();
    CountLimit count = CountLimit.read(item);
    String words =
        count.words()
            + " write"
            + count.plural()
            + (word.equals("any")
                ? ""
                : " to " + (word.isEmpty() ? String.join(", ", names) : word))
            + (loop == null ? "" : " by loop " + loop)
            + window.words();
    WriteCountCheck.Filter filter =
        (writer, tag, isSetpoint) ->
            (loop == null || loop.equals(writer))
                && (named ? names.contains(tag) : isSetpoint || word.equals("any"));
    return () -> new WriteCountCheck(words, filter, count, window);
  }

  private Supplier<ExpectationCheck> decisions(Setting item) {
    ScoringWindow window =
        window(item, ExpectationKeys.of(List.of("decisions", "loop", "saying"), CountLimit.KEYS));
    String loop = scenarioNames.loopOf(item.get("loop"));
    List<String> choices =
        ExpectationKeys.of(
            List.of("any"), Stream.of(Outcome.values()).map(Object::toString).toList());
    String outcome = item.get("decisions").oneOf(choices).orElse("any");
    String saying = item.get("saying").text("");
    CountLimit count = CountLimit.read(item);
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
    return () -> new DecisionCountCheck(words, filter, count, window);
  }

  private static Supplier<ExpectationCheck> replays(Setting item) {
    item.allowOnly("replays").get("replays").oneOf(List.of("same"));
    return ReplayCheck::new;
  }

  private Supplier<ExpectationCheck> measure(Setting item) {
    if (measures.isEmpty()) {
      item.get("measure").complain("Define it under `measures` first.");
    }
    String name = measures.isEmpty() ? "" : item.get("measure").oneOf(measures).orElse("");
    item.allowOnly(
        ExpectationKeys.of(ExpectationKeys.of(List.of("measure"), PassRange.KEYS), MARGINS));
    String key =
        ExpectationKeys.leading(
                item,
                ExpectationKeys.of(PassRange.KEYS, MARGINS),
                "{measure: zinc, underBaseline: 6%}")
            .orElse("");
    if (MARGINS.contains(key)) {
      if (!scenarioNames.hasBaseline()) {
        item.get(key).complain("The scenario has no baseline. Remove `baseline: none`.");
      }
      ExpectationCheck check =
          againstBaseline(
              name, key.equals("underBaseline"), PercentFormat.read(item.get(key), -1e6, 1e6));
      return () -> check;
    }
    PassRange passRange = key.isEmpty() ? new PassRange(0, 0, "") : PassRange.read(item);
    String words = name + " is " + passRange.words();
    return () ->
        (scores, journal) -> {
          Score score = requireNonNull(scores.get(name));
          return Double.isFinite(score.agent())
              ? new Verdict(words, passRange.allows(score.agent()), score.show(score.agent()))
              : new Verdict(words, false, "it has no value");
        };
  }

  private static ExpectationCheck againstBaseline(String name, boolean under, double margin) {
    String side = under == margin >= 0 ? " under" : " over";
    String words =
        name
            + (margin >= 0 ? " is at least " : " is at most ")
            + PercentFormat.show(Math.abs(margin))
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

  private ScoringWindow window(Setting item, List<String> ownKeys) {
    item.allowOnly(ExpectationKeys.of(ownKeys, ScoringWindow.KEYS));
    ScoringWindow window = ScoringWindow.read(item, scenarioNames);
    tags.addAll(window.tags());
    return window;
  }

  private static double share(Setting item) {
    return item.get("share").isPresent() ? PercentFormat.read(item.get("share"), 0, 100) : 1;
  }
}
