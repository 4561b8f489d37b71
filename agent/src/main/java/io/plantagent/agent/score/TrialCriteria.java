package io.plantagent.agent.score;

import io.plantagent.config.yaml.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario's measures and expectations. It may score any number of runs. */
public final class TrialCriteria {
  private static final int MOST_ITEMS = 200;

  private final List<TrialMeasure> measures = new ArrayList<>();
  private final List<Supplier<ExpectationCheck>> checks = new ArrayList<>();
  private final ExpectationReader expectations;

  /**
   * Reads {@code measures} and {@code expect}. Mistakes gather in {@code root.mistakes()}.
   *
   * @param usual a twin's own measures. An expectation may name them, and they stand in where the
   *     file has none
   */
  public TrialCriteria(Setting root, ScenarioNames names, Map<String, Setting> usual) {
    Map<String, Setting> named = new LinkedHashMap<>(root.get("measures").entries());
    int written = named.size();
    List<Setting> items = root.get("expect").items();
    usual.forEach(
        (name, measure) -> {
          if (written == 0
              || items.stream().anyMatch(item -> item.get("measure").text("").equals(name))) {
            named.putIfAbsent(name, measure);
          }
        });
    expectations = new ExpectationReader(names, named.keySet());
    if (written > MOST_ITEMS || items.size() > MOST_ITEMS) {
      root.get(items.size() > MOST_ITEMS ? "expect" : "measures")
          .complain("A trial has at most " + MOST_ITEMS + " of these. Split the scenario.");
      return;
    }
    named.forEach((name, item) -> TrialMeasure.read(name, item, names).ifPresent(measures::add));
    items.forEach(item -> expectations.read(item).ifPresent(checks::add));
  }

  /** The measures of one run. */
  public final class Meters {
    private final List<TrialMeasure.Meter> meters =
        measures.stream().map(TrialMeasure::meter).toList();

    public void sample(TrialState state) {
      for (TrialMeasure.Meter meter : meters) {
        meter.sample(state);
      }
    }

    /** In the file's order. */
    public Map<String, Score> against(@Nullable Meters baseline) {
      Map<String, Score> scores = new LinkedHashMap<>();
      for (int i = 0; i < measures.size(); i++) {
        TrialMeasure measure = measures.get(i);
        double usual = baseline == null ? Double.NaN : baseline.meters.get(i).value();
        scores.put(
            measure.name(),
            new Score(measure.name(), measure.unit(), meters.get(i).value(), usual));
      }
      return scores;
    }
  }

  public Meters meters() {
    return new Meters();
  }

  public List<ExpectationCheck> checks() {
    return checks.stream().map(Supplier::get).toList();
  }

  /** What is worth a chart. */
  public List<TagQuantity> quantities() {
    return Stream.concat(
            expectations.limits.keySet().stream(), measures.stream().map(TrialMeasure::quantity))
        .distinct()
        .toList();
  }

  /** The first limit that an expectation puts on it. */
  public Optional<PassRange> limitOf(TagQuantity quantity) {
    return Optional.ofNullable(expectations.limits.get(quantity));
  }

  /** Every tag that it reads. */
  public List<String> tags() {
    return Stream.concat(expectations.tags.stream(), measures.stream().flatMap(TrialMeasure::tags))
        .toList();
  }
}
