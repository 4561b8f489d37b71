package io.plantagent.agent.kind.sinter;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.plantagent.solvers.sinter.Blend;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.NearbyBlends;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Moves each measured limit inward by its margin, or by as much of it as leaves a blend. */
final class LimitMargins {
  /** Margins leave a tenth of a range, so that the feeders can rest within their deadbands. */
  private static final double MOST_OF_RANGE = 0.45;

  private static final List<Double> SMALLER_SHARES = List.of(0.8, 0.6, 0.4, 0.2, 0.1);

  /**
   * The margins of an answer. The components' names are the JSON's.
   *
   * @param kept by the subject of each measured limit; the smaller one, if its two ends differ
   * @param shrunk the subjects for which no blend keeps the whole margin
   * @param cost what the margins add to the cheapest blend's cost
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Report(Map<String, Double> kept, List<String> shrunk, double cost) {}

  /** The problem to solve. The report is null if it has no margins. */
  record Applied(CurrentBlendProblem problem, @Nullable Report report) {}

  private final CurrentBlendProblem plain;
  private final Map<Limit, Double> wanted = new LinkedHashMap<>();

  private LimitMargins(CurrentBlendProblem plain) {
    this.plain = plain;
    Map<String, Double> margins = BlendTrackerState.of(plain.question()).correction().margins();
    for (Limit limit : plain.problem().limits()) {
      Double margin = margins.get(limit.subject());
      if (margin != null && isOnProduct(limit.kind())) {
        wanted.put(limit, Math.min(margin, MOST_OF_RANGE * width(limit)));
      }
    }
  }

  static Applied apply(CurrentBlendProblem plain) {
    return new LimitMargins(plain).apply();
  }

  private Applied apply() {
    Optional<Blend> onTheLimits = wanted.isEmpty() ? Optional.empty() : cheapest(Map.of());
    if (onTheLimits.isEmpty()) {
      // A clash is reported with the limits that the user wrote.
      return new Applied(with(Map.of()), null);
    }
    Optional<Blend> inside = cheapest(wanted);
    Map<Limit, Double> kept = inside.isPresent() ? wanted : shrunk();
    double cost = inside.or(() -> cheapest(kept)).orElseThrow().cost() - onTheLimits.get().cost();
    Map<String, Double> bySubject = new LinkedHashMap<>();
    kept.forEach((limit, margin) -> bySubject.merge(limit.subject(), margin, Math::min));
    List<String> shrunk =
        wanted.keySet().stream()
            .filter(limit -> kept.getOrDefault(limit, 0.0) < wanted.getOrDefault(limit, 0.0))
            .map(Limit::subject)
            .distinct()
            .toList();
    return new Applied(with(kept), new Report(bySubject, shrunk, Math.max(0, cost)));
  }

  /** All shrink together. Then each that takes no part in the clash gets its whole margin back. */
  private Map<Limit, Double> shrunk() {
    Map<Limit, Double> kept =
        SMALLER_SHARES.stream()
            .map(this::scaled)
            .filter(margins -> cheapest(margins).isPresent())
            .findFirst()
            .orElseGet(() -> scaled(0));
    for (Map.Entry<Limit, Double> whole : wanted.entrySet()) {
      Map<Limit, Double> tried = new LinkedHashMap<>(kept);
      tried.put(whole.getKey(), whole.getValue());
      kept = cheapest(tried).isPresent() ? tried : kept;
    }
    return kept;
  }

  private Map<Limit, Double> scaled(double share) {
    Map<Limit, Double> margins = new LinkedHashMap<>(wanted);
    margins.replaceAll((limit, margin) -> share * margin);
    return margins;
  }

  private Optional<Blend> cheapest(Map<Limit, Double> margins) {
    return NearbyBlends.cheapest(with(margins).problem());
  }

  private CurrentBlendProblem with(Map<Limit, Double> margins) {
    return RunningFeeders.keptOn(
        plain.withLimits(
            plain.problem().limits().stream()
                .map(limit -> inward(limit, margins.getOrDefault(limit, 0.0)))
                .toList()));
  }

  private static Limit inward(Limit limit, double margin) {
    return margin == 0
        ? limit
        : new Limit(
            limit.kind(),
            limit.subject(),
            limit.side(),
            limit.value() + (limit.side() == Limit.Side.MIN ? margin : -margin));
  }

  /** Between the nearest two ends on the same subject. An upper limit alone reaches down to 0. */
  private double width(Limit limit) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (Limit other : plain.problem().limits()) {
      if (isOnProduct(other.kind()) && other.subject().equals(limit.subject())) {
        low = other.side() == Limit.Side.MIN ? Math.max(low, other.value()) : low;
        high = other.side() == Limit.Side.MAX ? Math.min(high, other.value()) : high;
      }
    }
    return Math.max(0, high - (Double.isFinite(low) ? low : 0));
  }

  private static boolean isOnProduct(Limit.Kind kind) {
    return switch (kind) {
      case CHEMISTRY, RATIO, TFE_TARGET, PROPERTY -> true;
      default -> false;
    };
  }
}
