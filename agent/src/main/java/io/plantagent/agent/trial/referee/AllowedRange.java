package io.plantagent.agent.trial.referee;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import java.util.Optional;

/** The range that one true value of the plant must keep to. */
final class AllowedRange {
  private final String what;
  private final DelayedUpperLimit below;
  private final DelayedUpperLimit above;

  /** The times are those of {@link DelayedUpperLimit}, in plant seconds. */
  AllowedRange(String what, double waitSeconds, double lagSeconds) {
    this.what = what;
    below = new DelayedUpperLimit(waitSeconds, lagSeconds);
    above = new DelayedUpperLimit(waitSeconds, lagSeconds);
  }

  /** Says how the value lies outside, if it does. */
  Optional<String> follow(double seconds, double value, double low, double high) {
    Range range = new Range(-below.follow(seconds, -low), above.follow(seconds, high));
    return range.contains(value)
        ? Optional.empty()
        : Optional.of(
            "%s was %s, outside %s to %s"
                .formatted(
                    what,
                    TextFormat.number(value, 5),
                    TextFormat.number(range.low(), 5),
                    TextFormat.number(range.high(), 5)));
  }
}
