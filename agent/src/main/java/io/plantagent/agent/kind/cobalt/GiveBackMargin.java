package io.plantagent.agent.kind.cobalt;

import io.plantagent.config.yaml.Range;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A reactor that was weak in hand has left more cobalt in the train than the trim can make up for.
 * So once it is given back, the loop aims lower until that solution has passed through.
 */
final class GiveBackMargin {
  private static final double LARGEST = 0.1;

  /** A rate that has since risen by this logarithm calls for the largest margin. */
  private static final double FULL_RISE = 2;

  /** The margin is stored this many times while it fades. */
  private static final double SAVES = 20;

  /** {@code left} is the share of the train's solution that is still from that time. */
  record GivenBack(int reactor, double mv, double left) {}

  private final Map<Integer, GivenBack> reactors = new TreeMap<>();
  private final double volume;
  private final double sensitivity;

  GiveBackMargin(CobaltModelSettings train) {
    volume = train.reactors().stream().mapToDouble(CobaltModelSettings.Tank::volume).sum();
    sensitivity = train.orpSensitivity();
  }

  /** Hears the magnitude of a reactor's ORP as it is given back. */
  void givenBack(int reactor, double mv) {
    reactors.put(reactor, new GivenBack(reactor, mv, 1));
  }

  List<GivenBack> saved() {
    return reactors.values().stream()
        .map(then -> new GivenBack(then.reactor, then.mv, Math.ceil(then.left * SAVES) / SAVES))
        .toList();
  }

  /** Nothing shows how much flowed during the stop, so none is counted. */
  void restore(GivenBack saved) {
    reactors.put(saved.reactor, saved);
  }

  void pass(double cubicMetres) {
    reactors.replaceAll(
        (reactor, then) -> new GivenBack(reactor, then.mv, then.left - cubicMetres / volume));
    reactors.values().removeIf(then -> then.left <= 0);
  }

  /** A share of the target, with the setpoints at these magnitudes. */
  double share(double[] setpointsMv) {
    return reactors.entrySet().stream()
        .mapToDouble(
            reactor -> {
              double rise = sensitivity * (setpointsMv[reactor.getKey()] - reactor.getValue().mv);
              return LARGEST * reactor.getValue().left * new Range(0, 1).clamp(rise / FULL_RISE);
            })
        .max()
        .orElse(0);
  }
}
