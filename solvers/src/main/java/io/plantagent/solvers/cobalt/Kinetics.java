package io.plantagent.solvers.cobalt;

import java.util.List;
import java.util.stream.IntStream;

/** The model's laws one reactor at a time, for work that is not at steady state. */
public final class Kinetics {
  private static final double ZERO_CELSIUS_K = 273.15;

  private Kinetics() {}

  /** The rate constant k. The ORP may have either sign. */
  public static double ratePerHour(
      CobaltModel model, int reactor, double orpMv, double temperatureC) {
    double coolness = CobaltModel.REFERENCE_K / (temperatureC + ZERO_CELSIUS_K);
    double energyK = 1000 * model.activationEnergyKjPerMol() / CobaltModel.GAS_CONSTANT;
    return model.reactors().get(reactor).ratePerHour()
        * Math.exp(
            coolness * model.orpSensitivityPerMv() * push(orpMv)
                - energyK * (coolness - 1) / CobaltModel.REFERENCE_K);
  }

  /** The dust that one gram of cemented cobalt takes. */
  public static double zincKgPerGram(CobaltModel model, int reactor, double orpMv) {
    return CobaltModel.ZINC_PER_COBALT
        * Math.exp(model.utilisationDecayPerMv() * push(orpMv))
        / (1000 * model.reactors().get(reactor).utilisation());
  }

  /**
   * The model of a plant that reacts {@code activity} times as fast, and whose ORP stands stronger
   * than each setpoint by an offset.
   */
  public static CobaltModel corrected(
      CobaltModel model, double activity, List<Double> offsetsMv, double temperatureC) {
    List<Reactor> reactors =
        IntStream.range(0, model.reactors().size())
            .mapToObj(
                i -> {
                  Reactor reactor = model.reactors().get(i);
                  double offset = offsetsMv.get(i);
                  double faster =
                      ratePerHour(model, i, CobaltModel.REFERENCE_MV + offset, temperatureC)
                          / ratePerHour(model, i, CobaltModel.REFERENCE_MV, temperatureC);
                  return new Reactor(
                      reactor.volumeM3(),
                      reactor.ratePerHour() * activity * faster,
                      reactor.utilisation() * Math.exp(-model.utilisationDecayPerMv() * offset),
                      reactor.orpMv());
                })
            .toList();
    return new CobaltModel(
        reactors,
        model.orpSensitivityPerMv(),
        model.activationEnergyKjPerMol(),
        model.utilisationDecayPerMv(),
        model.mixing());
  }

  public static CobaltModel mixed(CobaltModel model, Mixing mixing) {
    return new CobaltModel(
        model.reactors(),
        model.orpSensitivityPerMv(),
        model.activationEnergyKjPerMol(),
        model.utilisationDecayPerMv(),
        mixing);
  }

  public static CobaltModel otherwiseMixed(CobaltModel model) {
    return mixed(model, model.mixing() == Mixing.PLUG ? Mixing.STIRRED : Mixing.PLUG);
  }

  private static double push(double orpMv) {
    return Math.abs(orpMv) - CobaltModel.REFERENCE_MV;
  }
}
