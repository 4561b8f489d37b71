package io.plantagent.agent.kind.cobalt;

import io.plantagent.agent.kit.Examples;
import io.plantagent.config.scenario.CobaltFeed.Row;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Feeds for the reference plant, with a row every ten minutes. */
final class ReferenceFeeds {
  private static final double ROW_HOURS = 1 / 6.0;

  private ReferenceFeeds() {}

  static List<Row> month() {
    return Examples.text("trial-cobalt-feed.csv")
        .lines()
        .filter(line -> line.matches("\\d.*"))
        .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .map(c -> new Row(Duration.ofMinutes((long) c[0]), c[1], c[2], c[3], c[4]))
        .toList();
  }

  /** The nominal feed, whose dust changes its activity once. */
  static List<Row> still(double activity, Duration then, double laterActivity) {
    return List.of(
        new Row(Duration.ZERO, 250, 6.3, 72, activity), new Row(then, 250, 6.3, 72, laterActivity));
  }

  /** Smooth drifts, and a flow that steps about daily, as in the month. */
  static List<Row> stepping(long seed, int days) {
    SplittableRandom random = new SplittableRandom(seed);
    Drift ripple = new Drift(3.5, 2, 0, random);
    Drift cobalt = new Drift(1, 30, 2, random);
    Drift temperature = new Drift(1.8, 8, 1.5, random);
    Drift activity = new Drift(0.09, 96, 10, random);
    List<Row> rows = new ArrayList<>();
    double flow = 250;
    double nextStep = 24;
    for (int row = 0; row < days * 144; row++) {
      if (row * ROW_HOURS > nextStep) {
        flow = random.nextDouble(205, 295);
        nextStep += random.nextDouble(10, 36);
      }
      rows.add(row(row, flow + ripple.next(), cobalt, temperature, activity));
    }
    return rows;
  }

  /** Rough at every scale, as the simulator's wandering feed is. */
  static List<Row> rough(long seed, int days) {
    SplittableRandom random = new SplittableRandom(seed);
    Drift flow = new Drift(20, 3, 0, random);
    Drift cobalt = new Drift(0.8, 24, 0, random);
    Drift temperature = new Drift(1.8, 12, 0, random);
    Drift activity = new Drift(0.06, 96, 0, random);
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < days * 144; row++) {
      rows.add(row(row, 250 + flow.next(), cobalt, temperature, activity));
    }
    return rows;
  }

  /** The same feed for a plant that reacts so many times as fast. */
  static List<Row> scaled(List<Row> rows, double speed) {
    return rows.stream()
        .map(r -> new Row(r.at(), r.flow(), r.inletCobalt(), r.temperature(), r.activity() * speed))
        .toList();
  }

  private static Row row(int row, double flow, Drift cobalt, Drift temperature, Drift activity) {
    return new Row(
        Duration.ofMinutes(10L * row),
        flow,
        6.3 + cobalt.next(),
        72 + temperature.next(),
        1 + activity.next());
  }

  /** A bounded Ornstein-Uhlenbeck process around zero, smoothed. */
  private static final class Drift {
    private final double size;
    private final double kept;
    private final double followed;
    private final SplittableRandom random;
    private double raw;
    private double smooth;

    Drift(double deviation, double memoryHours, double smoothingHours, SplittableRandom random) {
      this.size = deviation * Math.sqrt(1 + smoothingHours / memoryHours);
      this.kept = Math.exp(-ROW_HOURS / memoryHours);
      this.followed = -Math.expm1(-ROW_HOURS / smoothingHours);
      this.random = random;
    }

    double next() {
      raw = kept * raw + Math.sqrt(1 - kept * kept) * random.nextGaussian();
      raw = Math.max(-2.5, Math.min(2.5, raw));
      smooth += (raw - smooth) * followed;
      return size * smooth;
    }
  }
}
