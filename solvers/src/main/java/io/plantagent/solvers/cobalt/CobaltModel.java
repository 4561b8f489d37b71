package io.plantagent.solvers.cobalt;

import java.util.ArrayList;
import java.util.List;

/** Reactors in series, and the kinetics they share. */
public record CobaltModel(
    List<Reactor> reactors,
    double orpSensitivityPerMv,
    double activationEnergyKjPerMol,
    double utilisationDecayPerMv,
    Mixing mixing) {

  public static final int MAX_REACTORS = 1000;

  static final double REFERENCE_MV = 600;
  static final double REFERENCE_K = 353.15;
  static final double GAS_CONSTANT = 8.3144;
  static final double ZINC_PER_COBALT = 65.38 / 58.933;

  public CobaltModel {
    reactors = List.copyOf(reactors);
    if (reactors.isEmpty() || reactors.size() > MAX_REACTORS) {
      throw new IllegalArgumentException(
          "there are " + reactors.size() + " reactors: give from 1 to " + MAX_REACTORS);
    }
    ArgumentChecks.positive("orpSensitivity", orpSensitivityPerMv);
    ArgumentChecks.finite("activationEnergy", activationEnergyKjPerMol);
    ArgumentChecks.finite("utilisationDecay", utilisationDecayPerMv);
  }

  /**
   * The plain formula, reactor by reactor. It shares no arithmetic with the solvers, so it can
   * check them. An ORP may have either sign, and may lie outside its reactor's range.
   */
  public Prediction predict(Conditions conditions, List<Double> orpMv) {
    if (orpMv.size() != reactors.size()) {
      throw new IllegalArgumentException(
          "there are %d ORP values: give one for each of the %d reactors"
              .formatted(orpMv.size(), reactors.size()));
    }
    double kelvin = conditions.temperatureK();
    double flow = conditions.flowM3PerHour();
    double warmth =
        -1000 * activationEnergyKjPerMol / GAS_CONSTANT * (1 / kelvin - 1 / REFERENCE_K);
    double cobalt = conditions.inletMgPerL();
    double totalZinc = 0;
    List<Prediction.Stage> stages = new ArrayList<>();
    for (int i = 0; i < reactors.size(); i++) {
      Reactor reactor = reactors.get(i);
      double push = Math.abs(orpMv.get(i)) - REFERENCE_MV;
      double k =
          reactor.ratePerHour()
              * Math.exp(REFERENCE_K / kelvin * orpSensitivityPerMv * push + warmth);
      double x = k * reactor.volumeM3() / flow;
      // Not 1 - outlet / inlet, which would lose a slow reactor's removal to rounding.
      double removal = mixing == Mixing.PLUG ? -Math.expm1(-x) : 1 / (1 + 1 / x);
      double removed = cobalt * removal;
      double utilisation = reactor.utilisation() * Math.exp(-utilisationDecayPerMv * push);
      double zinc = ZINC_PER_COBALT * removed / (1000 * utilisation);
      cobalt = mixing == Mixing.PLUG ? cobalt * Math.exp(-x) : cobalt / (1 + x);
      totalZinc += zinc;
      stages.add(new Prediction.Stage(cobalt, removed, removal, zinc, zinc * flow));
    }
    return new Prediction(cobalt, totalZinc, stages);
  }
}
