package io.plantagent.config.scenario;

import io.plantagent.config.text.TextFormat;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Something that the world does to one tag. All times are plant time.
 *
 * @param lasts null for one that stays
 */
public record Disturbance(String tag, Shape shape, Duration at, @Nullable Duration lasts) {

  /** How the tag moves. */
  public sealed interface Shape {}

  /** To a value and held there, or by an amount on top of whatever the tag does. */
  public record Step(double amount, boolean relative) implements Shape {}

  /** A step spread evenly over a time. */
  public record Ramp(double amount, boolean relative, Duration over) implements Shape {}

  /** A new Gaussian error at each period, on top of whatever the tag does. */
  public record Noise(double deviation, Duration every) implements Shape {}

  /** Values in order of time, each held until the next. */
  public record Series(List<Point> points) implements Shape {
    public Series {
      points = List.copyOf(points);
    }
  }

  /** {@code after} counts from the disturbance's start. */
  public record Point(Duration after, double value) {}

  /** Why this cannot be done to that tag, if it cannot. */
  public Optional<String> objection(TagSpec spec) {
    DataType type = spec.type();
    if (spec.length() > 0 || !(type.isNumeric() || type == DataType.BOOLEAN)) {
      return Optional.of(tag + " is neither a number nor a Boolean, so it cannot be disturbed.");
    }
    if (type == DataType.BOOLEAN) {
      boolean switches = shape instanceof Series || (shape instanceof Step step && !step.relative);
      return switches && values().allMatch(value -> value == 0 || value == 1)
          ? Optional.empty()
          : Optional.of(
              tag + " is a Boolean. Step it to true or false, or give a table of 0 and 1.");
    }
    return values()
        .filter(value -> !type.holds(value))
        .mapToObj(
            value ->
                tag
                    + " is of type "
                    + type
                    + ", which cannot hold "
                    + TextFormat.number(value)
                    + ".")
        .findFirst();
  }

  private DoubleStream values() {
    if (shape instanceof Series series) {
      return series.points.stream().mapToDouble(Point::value);
    }
    if (shape instanceof Step step && !step.relative) {
      return DoubleStream.of(step.amount);
    }
    return shape instanceof Ramp ramp && !ramp.relative
        ? DoubleStream.of(ramp.amount)
        : DoubleStream.empty();
  }
}
