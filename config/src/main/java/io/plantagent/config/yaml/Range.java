package io.plantagent.config.yaml;

import io.plantagent.config.text.TextFormat;
import java.util.Optional;

/** A closed interval. Both ends are NaN when it stands in for a mistake. */
public record Range(double low, double high) {
  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  public double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  public Optional<Range> overlap(Range other) {
    Range both = new Range(Math.max(low, other.low), Math.min(high, other.high));
    return both.low > both.high ? Optional.empty() : Optional.of(both);
  }

  @Override
  public String toString() {
    return "[" + TextFormat.number(low) + ", " + TextFormat.number(high) + "]";
  }
}
