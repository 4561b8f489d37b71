package io.plantagent.agent.referee;

import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Words;
import java.util.Optional;

/** The range that one true value of the plant must keep to. */
final class Envelope {
  private final String what;
  private final Bound below;
  private final Bound above;

  /** The times are those of {@link Bound}, in plant seconds. */
  Envelope(String what, double waitSeconds, double lagSeconds) {
    this.what = what;
    below = new Bound(waitSeconds, lagSeconds);
    above = new Bound(waitSeconds, lagSeconds);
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
                    Words.number(value, 5),
                    Words.number(range.low(), 5),
                    Words.number(range.high(), 5)));
  }
}
