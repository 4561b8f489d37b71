package io.plantagent.agent.loop.safety;

import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.ScaledTag;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The tag values that a setpoint with a resolution may go to. The grid counts from the tag's 0. */
final class SetpointGrid {
  /** A value this share of the grid from one of its points is on that point. */
  private static final double ON_POINT = 1e-6;

  private SetpointGrid() {}

  /** In our units; 0 for none. A tag of whole numbers has a grid even without a resolution. */
  static double size(SetpointReading now) {
    Double resolution = now.rules().resolution();
    double ofType = now.type().bits() > 0 ? Math.abs(now.rules().tag().scale()) : 0;
    return Math.max(ofType, resolution == null ? 0 : resolution);
  }

  /** The allowed tag values that lie next to {@code to}, the nearest first. */
  static List<Double> around(SetpointReading now, double to, double resolution) {
    OutputSettings rules = now.rules();
    ScaledTag tag = rules.tag();
    if (SetpointLimits.isOff(rules, to) || to == now.value()) {
      // Neither switching off nor staying needs a point of the grid.
      return SetpointLimits.nearestAllowed(now, to).stream().boxed().toList();
    }
    BigDecimal grid =
        BigDecimal.valueOf(resolution)
            .divide(BigDecimal.valueOf(Math.abs(tag.scale())), MathContext.DECIMAL64);
    double wanted = tag.toTag(to);
    double index = wanted / grid.doubleValue();
    List<Double> values = new ArrayList<>();
    for (double k :
        new double[] {Math.floor(index), Math.floor(index) + 1, Math.floor(index) - 1}) {
      if (Math.abs(k - index) > 1 + ON_POINT && !values.isEmpty()) {
        continue;
      }
      double point = grid.multiply(BigDecimal.valueOf(k)).doubleValue();
      now.type().round(point).ifPresent(held -> values.add(inside(now, point, held)));
      // From between two points, one of them lies the wrong way, and staying is nearer.
      values.replaceAll(
          value ->
              (value - now.tagValue()) * (wanted - now.tagValue()) < 0 ? now.tagValue() : value);
      values.removeIf(value -> !isAllowed(now, value, resolution));
    }
    return values.stream()
        .distinct()
        .sorted(Comparator.comparingDouble(value -> Math.abs(value - wanted)))
        .toList();
  }

  /** A limit that is on the grid may be a last digit outside as the tag's type holds it. */
  private static double inside(SetpointReading now, double point, double held) {
    OutputSettings rules = now.rules();
    ScaledTag tag = rules.tag();
    return SetpointLimits.within(rules, tag.toOurs(point))
            && !SetpointLimits.within(rules, tag.toOurs(held))
        ? now.type().next(held, point)
        : held;
  }

  /** Rounding never stops an output, and never leaves one off that is to start. */
  private static boolean isAllowed(SetpointReading now, double tagValue, double resolution) {
    OutputSettings rules = now.rules();
    double to = rules.tag().toOurs(tagValue);
    boolean inGap = !rules.limits().contains(0);
    if (tagValue == now.tagValue()) {
      return !(inGap && SetpointLimits.standsOff(now));
    }
    if (!SetpointLimits.within(rules, to) || (inGap && SetpointLimits.isOff(rules, to))) {
      return false;
    }
    // 22.2 less 22.1 is a hair over 0.1, and a step of one point must be possible.
    double digits =
        Math.min(
            resolution / 100,
            2
                * Math.abs(rules.tag().scale())
                * Math.ulp((float) Math.max(Math.abs(tagValue), Math.abs(now.tagValue()))));
    boolean starts =
        SetpointLimits.standsOff(now)
            && Math.abs(to - rules.limits().clamp(0)) < resolution - digits;
    return starts || Math.abs(to - now.value()) <= rules.maxStep() + digits;
  }
}
