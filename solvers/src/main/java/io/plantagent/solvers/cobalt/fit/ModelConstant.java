package io.plantagent.solvers.cobalt.fit;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.Reactor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One constant of the model.
 *
 * @param reactor counted from 0; -1 for a constant that all share
 */
public record ModelConstant(Sort sort, int reactor) {

  /** Those that must be positive are fitted as logarithms. */
  public enum Sort {
    RATE(true, 1.5, 0.4),
    ORP_SENSITIVITY(true, 1, 0.2),
    ACTIVATION_ENERGY(false, 60, 15),
    UTILISATION(true, 1.5, 0.4),
    UTILISATION_DECAY(false, 0.02, 0.005);

    final boolean logarithmic;

    /** How far the starting value may be out. This only steadies what the data leaves open. */
    final double doubt;

    /** An interval wider than this, each way, is of no use. */
    final double usefulWithin;

    Sort(boolean logarithmic, double doubt, double usefulWithin) {
      this.logarithmic = logarithmic;
      this.doubt = doubt;
      this.usefulWithin = usefulWithin;
    }
  }

  public static List<ModelConstant> allOf(CobaltModel model) {
    List<ModelConstant> all = new ArrayList<>();
    for (Sort sort : Sort.values()) {
      if (sort == Sort.RATE || sort == Sort.UTILISATION) {
        IntStream.range(0, model.reactors().size())
            .forEach(i -> all.add(new ModelConstant(sort, i)));
      } else {
        all.add(new ModelConstant(sort, -1));
      }
    }
    return all;
  }

  public double in(CobaltModel model) {
    return switch (sort) {
      case RATE -> model.reactors().get(reactor).ratePerHour();
      case UTILISATION -> model.reactors().get(reactor).utilisation();
      case ORP_SENSITIVITY -> model.orpSensitivityPerMv();
      case ACTIVATION_ENERGY -> model.activationEnergyKjPerMol();
      case UTILISATION_DECAY -> model.utilisationDecayPerMv();
    };
  }

  /** {@code value} moved by so much on the scale on which it is fitted. */
  double moved(double value, double by) {
    return sort.logarithmic ? value * Math.exp(by) : value + by;
  }

  CobaltModel movedIn(CobaltModel model, double by) {
    double value = moved(in(model), by);
    List<Reactor> reactors = new ArrayList<>(model.reactors());
    if (reactor >= 0) {
      Reactor old = reactors.get(reactor);
      reactors.set(
          reactor,
          new Reactor(
              old.volumeM3(),
              sort == Sort.RATE ? value : old.ratePerHour(),
              sort == Sort.UTILISATION ? value : old.utilisation(),
              old.orpMv()));
    }
    return new CobaltModel(
        reactors,
        sort == Sort.ORP_SENSITIVITY ? value : model.orpSensitivityPerMv(),
        sort == Sort.ACTIVATION_ENERGY ? value : model.activationEnergyKjPerMol(),
        sort == Sort.UTILISATION_DECAY ? value : model.utilisationDecayPerMv(),
        model.mixing());
  }
}
