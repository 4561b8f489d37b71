package io.plantagent.agent.report;

import io.plantagent.config.text.TextFormat;
import java.util.List;
import java.util.stream.IntStream;

/** Maps values to places along one side of a picture, with round ticks. */
public record ChartAxis(double low, double high, double from, double to) {

  /** An axis that covers the values with a margin, from one place to another. */
  public static ChartAxis covering(double least, double most, double from, double to) {
    double span = most - least;
    double margin =
        span > 1e-12 * Math.abs(most)
            ? span * 0.04
            : Math.max(Math.abs(most) * 0.01, most == 0 ? 1 : 0);
    return new ChartAxis(least - margin, most + margin, from, to);
  }

  public double place(double value) {
    return from + (value - low) / (high - low) * (to - from);
  }

  /** About {@code count} multiples of 1, 2 or 5 times a power of ten. */
  public List<Double> ticks(int count) {
    double rough = (high - low) / count;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough / power > 7 ? 10 : rough / power > 3 ? 5 : rough / power > 1.4 ? 2 : 1);
    double first = Math.ceil(low / step);
    return IntStream.rangeClosed(0, 2 * count)
        .mapToObj(i -> (first + i) * step + 0.0)
        .filter(tick -> tick <= high)
        .toList();
  }

  /** A tick with enough figures to tell it from its neighbours. */
  public String label(double tick) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    return TextFormat.number(
        tick, (int) Math.min(15, 3 + Math.max(0, Math.log10(size / (high - low)))));
  }
}
