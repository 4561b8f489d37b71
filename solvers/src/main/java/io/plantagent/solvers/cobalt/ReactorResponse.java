package io.plantagent.solvers.cobalt;

import io.plantagent.solvers.search.Interval;
import java.util.function.DoubleUnaryOperator;

/**
 * One reactor under fixed conditions, as the solvers see it: a function of the ORP's magnitude.
 *
 * <p>With x = k·volume/flow, the price of a unit of cobalt removed is proportional to x^p, where p
 * is the decay over the sensitivity. The zinc used is then convex in the share removed for p ≥ 0,
 * and concave for -1 &lt; p &lt; 0. For p ≤ -1 it is convex in a stirred tank; in plug flow it is
 * convex while x·coth(x/2) &lt; 1 - p, and concave beyond.
 */
final class ReactorResponse {
  private static final double ROOT_TOLERANCE_MV = 1e-10;
  private static final int MAX_BISECTIONS = 200;

  final double weakestMv;
  final double strongestMv;
  private final boolean plug;
  private final double logExtent;
  private final double sensitivity;
  private final double price;
  private final double decay;
  private final double convexUpToMv;

  ReactorResponse(CobaltProblem problem, int index) {
    CobaltModel model = problem.model();
    Reactor reactor = model.reactors().get(index);
    Interval range = problem.orpMv().get(index);
    double coolness = CobaltModel.REFERENCE_K / problem.conditions().temperatureK();
    double energy = 1000 * model.activationEnergyKjPerMol() / CobaltModel.GAS_CONSTANT;
    weakestMv = Math.min(Math.abs(range.low()), Math.abs(range.high()));
    strongestMv = Math.max(Math.abs(range.low()), Math.abs(range.high()));
    plug = model.mixing() == Mixing.PLUG;
    logExtent =
        Math.log(reactor.ratePerHour())
            + Math.log(reactor.volumeM3())
            - Math.log(problem.conditions().flowM3PerHour())
            - energy * (coolness - 1) / CobaltModel.REFERENCE_K;
    sensitivity = coolness * model.orpSensitivityPerMv();
    price = CobaltModel.ZINC_PER_COBALT / (1000 * reactor.utilisation());
    decay = model.utilisationDecayPerMv();
    convexUpToMv = convexUpToMv(decay / sensitivity);
  }

  /** Zinc in kg/m³ for each mg/L of cobalt removed. */
  double price(double mv) {
    return decay == 0 ? price : price * Math.exp(decay * (mv - CobaltModel.REFERENCE_MV));
  }

  /** The ratio x of reaction to flow. */
  double extent(double mv) {
    return Math.exp(logExtent + sensitivity * (mv - CobaltModel.REFERENCE_MV));
  }

  /** The share of the entering cobalt that leaves in solution. */
  double passed(double extent) {
    return plug ? Math.exp(-extent) : 1 / (1 + extent);
  }

  /** One less the share passed, without the rounding. */
  double removed(double extent, double passed) {
    if (passed < 0.99) {
      return 1 - passed;
    }
    return plug ? -Math.expm1(-extent) : extent * passed;
  }

  /** How fast the logarithm of the share passed falls, for each mV. */
  double steepness(double extent, double passed) {
    return sensitivity * (plug ? extent : 1 - passed);
  }

  /** The ORP that passes a given share, whatever the range. */
  double mvPassing(double share) {
    return share >= 1 ? Double.NEGATIVE_INFINITY : mvAt(plug ? -Math.log(share) : 1 / share - 1);
  }

  /** The cost of a unit entering here, if each unit that leaves goes on to cost {@code onward}. */
  double cost(double mv, double onward) {
    double extent = extent(mv);
    double passed = passed(extent);
    return removed(extent, passed) * price(mv) + passed * onward;
  }

  /** The ORP in a range with the least {@link #cost}: an end, or the convex part's one minimum. */
  double cheapestMv(double lowMv, double highMv, double onward) {
    double convexEnd = Math.min(highMv, convexUpToMv);
    double convexBest = convexEnd > lowMv ? whereMarginalIs(onward, lowMv, convexEnd) : lowMv;
    return convexEnd == highMv && convexEnd > lowMv
        ? convexBest
        : cost(highMv, onward) < cost(convexBest, onward) ? highMv : convexBest;
  }

  private double whereMarginalIs(double onward, double lowMv, double highMv) {
    if (marginal(lowMv) >= onward) {
      return lowMv;
    }
    if (marginal(highMv) <= onward) {
      return highMv;
    }
    return root(mv -> marginal(mv) - onward, lowMv, highMv);
  }

  /** The zinc that one more unit removed costs. */
  private double marginal(double mv) {
    if (decay == 0) {
      return price;
    }
    double x = Math.max(extent(mv), Double.MIN_NORMAL);
    double removedOverItsSlope =
        !plug ? 1 + x : x > 750 ? Double.POSITIVE_INFINITY : Math.expm1(x) / x;
    return price(mv) * (1 + decay / sensitivity * removedOverItsSlope);
  }

  private double convexUpToMv(double power) {
    if (power >= 0 || (!plug && power <= -1)) {
      return Double.POSITIVE_INFINITY;
    }
    return power >= -1
        ? Double.NEGATIVE_INFINITY
        : mvAt(root(x -> x / Math.tanh(x / 2) - (1 - power), 0, 1 - power));
  }

  private double mvAt(double extent) {
    return CobaltModel.REFERENCE_MV + (Math.log(extent) - logExtent) / sensitivity;
  }

  /** Bisection, because these rising functions may overflow anywhere in the range. */
  private static double root(DoubleUnaryOperator rising, double low, double high) {
    for (int i = 0; i < MAX_BISECTIONS && high - low > ROOT_TOLERANCE_MV; i++) {
      double middle = (low + high) / 2;
      if (rising.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }
}
