package io.plantagent.agent.score;

import io.plantagent.config.yaml.Setting;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One figure of a run, taken alike with the agent and on the baseline. */
record TrialMeasure(
    String name,
    String unit,
    Statistic statistic,
    TagQuantity quantity,
    @Nullable TagQuantity per,
    @Nullable PassRange limit,
    ScoringWindow window) {

  /** What is taken of the quantity. */
  enum Statistic {
    MEAN,
    DEVIATION,
    RMS,
    LEAST,
    MOST,
    LAST,
    /** The last less the first, as of a counter. */
    RISE,
    /** Of the time, within a limit. */
    SHARE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Takes it through one run, from samples that are evenly spaced. */
  final class Meter {
    private final ScoringWindow.Follower follower = window.follower();
    private long count;
    private long within;
    private double first;
    private double last;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private double mean;
    private double squares;
    private double divisors;

    void sample(TrialState state) {
      if (!follower.isOpen(state)) {
        return;
      }
      last = quantity.in(state);
      first = count++ == 0 ? last : first;
      least = Math.min(least, last);
      most = Math.max(most, last);
      // Welford's way, which keeps a small deviation on a large mean exact.
      double step = last - mean;
      mean += step / count;
      squares += step * (last - mean);
      divisors += per == null ? 1 : per.in(state);
      within += limit != null && limit.allows(last) ? 1 : 0;
    }

    /** NaN if its window never opened. */
    double value() {
      if (count == 0) {
        return Double.NaN;
      }
      return switch (statistic) {
        case MEAN -> mean * (count / divisors);
        case DEVIATION -> Math.sqrt(squares / count);
        case RMS -> Math.sqrt(mean * mean + squares / count);
        case LEAST -> least;
        case MOST -> most;
        case LAST -> last;
        case RISE -> last - first;
        case SHARE -> 100.0 * within / count;
      };
    }
  }

  static Optional<TrialMeasure> read(String name, Setting item, ScenarioNames names) {
    List<String> statistics = Stream.of(Statistic.values()).map(Object::toString).toList();
    return ExpectationKeys.leading(item, statistics, "{mean: Cobalt.R*.Zinc, per: Cobalt.Flow}")
        .map(key -> read(name, item, Statistic.valueOf(key.toUpperCase(Locale.ROOT)), names));
  }

  private static TrialMeasure read(
      String name, Setting item, Statistic statistic, ScenarioNames names) {
    boolean isShare = statistic == Statistic.SHARE;
    boolean isMean = statistic == Statistic.MEAN;
    List<String> own = isShare ? PassRange.KEYS : isMean ? List.of("per", "unit") : List.of("unit");
    item.allowOnly(
        ExpectationKeys.of(
            ExpectationKeys.of(List.of(statistic.toString(), "minus"), own), ScoringWindow.KEYS));
    TagQuantity quantity = TagQuantity.read(item, statistic.toString(), names);
    TagQuantity per = isMean ? item.get("per").ifPresent(tag -> TagQuantity.sum(tag, names)) : null;
    return new TrialMeasure(
        name,
        isShare ? "%" : item.get("unit").text(per == null ? quantity.unit() : ""),
        statistic,
        quantity,
        per,
        isShare ? PassRange.read(item) : null,
        ScoringWindow.read(item, names));
  }

  Meter meter() {
    return new Meter();
  }

  Stream<String> tags() {
    return Stream.of(
            quantity.tags(),
            per == null ? Stream.<String>empty() : per.tags(),
            window.tags().stream())
        .flatMap(tags -> tags);
  }
}
