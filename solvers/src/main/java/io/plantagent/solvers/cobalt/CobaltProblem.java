package io.plantagent.solvers.cobalt;

import io.plantagent.solvers.search.Interval;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model, its conditions, and the ORP that each reactor may use now.
 *
 * @param orpMv one range a reactor, within the reactor's own; it may be a single point
 */
public record CobaltProblem(CobaltModel model, Conditions conditions, List<Interval> orpMv) {
  public CobaltProblem {
    orpMv = List.copyOf(orpMv);
    Interval.requireWithin(
        orpMv, model.reactors().stream().map(Reactor::orpMv).toList(), i -> "orp." + (i + 1));
  }

  /** The problem over each reactor's whole range. */
  public CobaltProblem(CobaltModel model, Conditions conditions) {
    this(model, conditions, model.reactors().stream().map(Reactor::orpMv).toList());
  }

  /** The setting that removes the most cobalt. */
  public List<Double> strongest() {
    return orpMv.stream().map(range -> range.low() < 0 ? range.low() : range.high()).toList();
  }

  /** Magnitudes, signed as their ranges are. */
  List<Double> signed(double[] magnitudesMv) {
    return IntStream.range(0, magnitudesMv.length)
        .mapToObj(i -> orpMv.get(i).low() < 0 ? -magnitudesMv[i] : magnitudesMv[i])
        .toList();
  }

  Prediction predict(List<Double> setting) {
    return model.predict(conditions, setting);
  }

  boolean meetsTarget(List<Double> setting) {
    return predict(setting).outletMgPerL() <= conditions.targetMgPerL();
  }
}
