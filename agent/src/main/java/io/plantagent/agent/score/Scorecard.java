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
public final class Scorecard {
  private static final int MOST_ITEMS = 200;

  private final List<Measure> measures = new ArrayList<>();
  private final List<Supplier<Check>> checks = new ArrayList<>();
  private final Expectations expectations;

  /** Reads {@code measures} and {@code expect}. Mistakes gather in {@code root.mistakes()}. */
  public Scorecard(Setting root, Terms terms) {
    Map<String, Setting> named = root.get("measures").entries();
    List<Setting> items = root.get("expect").items();
    expectations = new Expectations(terms, named.keySet());
    if (named.size() > MOST_ITEMS || items.size() > MOST_ITEMS) {
      root.get(items.size() > MOST_ITEMS ? "expect" : "measures")
          .complain("A trial has at most " + MOST_ITEMS + " of these. Split the scenario.");
      return;
    }
    named.forEach((name, item) -> Measure.read(name, item, terms).ifPresent(measures::add));
    items.forEach(item -> expectations.read(item).ifPresent(checks::add));
  }

  /** The measures of one run. */
  public final class Meters {
    private final List<Measure.Meter> meters = measures.stream().map(Measure::meter).toList();

    public void sample(Scene scene) {
      for (Measure.Meter meter : meters) {
        meter.sample(scene);
      }
    }

    /** In the file's order. */
    public Map<String, Score> against(@Nullable Meters baseline) {
      Map<String, Score> scores = new LinkedHashMap<>();
      for (int i = 0; i < measures.size(); i++) {
        Measure measure = measures.get(i);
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

  public List<Check> checks() {
    return checks.stream().map(Supplier::get).toList();
  }

  /** What is worth a chart. */
  public List<Quantity> quantities() {
    return Stream.concat(
            expectations.limits.keySet().stream(), measures.stream().map(Measure::quantity))
        .distinct()
        .toList();
  }

  /** The first limit that an expectation puts on it. */
  public Optional<Limit> limitOf(Quantity quantity) {
    return Optional.ofNullable(expectations.limits.get(quantity));
  }

  /** Every tag that it reads. */
  public List<String> tags() {
    return Stream.concat(expectations.tags.stream(), measures.stream().flatMap(Measure::tags))
        .toList();
  }
}
