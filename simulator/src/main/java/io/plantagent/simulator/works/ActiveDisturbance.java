package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Disturbance;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** One disturbance under way: what it does to its tag now, and when that next changes. */
final class ActiveDisturbance {
  private static final int RAMP_STAIRS = 200;
  private static final Duration SHORTEST_STAIR = Duration.ofSeconds(1);
  private static final Duration LONGEST_STAIR = Duration.ofMinutes(1);

  /** The value at which it holds the tag; NaN where it does not. */
  double held = Double.NaN;

  double offset;

  private final Disturbance.Shape shape;
  private final double from;
  private final SplittableRandom random;
  private int pointsUsed;

  /** {@code from} is where the tag stands as it begins. */
  ActiveDisturbance(Disturbance.Shape shape, double from, SplittableRandom random) {
    this.shape = shape;
    this.from = from;
    this.random = random;
  }

  /** Takes the value for that plant time since its start, and gives the time of the next one. */
  Optional<Duration> moveTo(Duration age) {
    if (shape instanceof Disturbance.Step step) {
      approach(step.amount(), step.relative(), 1);
      return Optional.empty();
    }
    if (shape instanceof Disturbance.Ramp ramp) {
      double share = (double) age.toMillis() / ramp.over().toMillis();
      approach(ramp.amount(), ramp.relative(), share);
      return share >= 1
          ? Optional.empty()
          : Optional.of(Collections.min(List.of(age.plus(stair(ramp)), ramp.over())));
    }
    if (shape instanceof Disturbance.Noise noise) {
      offset = noise.deviation() * random.nextGaussian();
      return Optional.of(age.plus(noise.every()));
    }
    List<Disturbance.Point> points = ((Disturbance.Series) shape).points();
    while (pointsUsed < points.size() && points.get(pointsUsed).after().compareTo(age) <= 0) {
      held = points.get(pointsUsed++).value();
    }
    return pointsUsed < points.size()
        ? Optional.of(points.get(pointsUsed).after())
        : Optional.empty();
  }

  private void approach(double amount, boolean relative, double share) {
    if (relative) {
      offset = share * amount;
    } else {
      held = share >= 1 ? amount : from + share * (amount - from);
    }
  }

  private static Duration stair(Disturbance.Ramp ramp) {
    Duration even = Collections.max(List.of(ramp.over().dividedBy(RAMP_STAIRS), SHORTEST_STAIR));
    return Collections.min(List.of(even, LONGEST_STAIR));
  }
}
