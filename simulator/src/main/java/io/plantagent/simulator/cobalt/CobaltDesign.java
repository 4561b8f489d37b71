package io.plantagent.simulator.cobalt;

import io.plantagent.config.scenario.CobaltSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.Sampling;
import io.plantagent.simulator.plant.SimulatedProcess;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/**
 * A train of reactors with its feed and its laboratory.
 *
 * @param orpSensitivity like {@code utilisationDecay}, per mV
 * @param activationEnergy in kJ/mol
 * @param laboratory its error is a share of the result
 * @param target the highest outlet allowed, in mg/L
 */
public record CobaltDesign(
    List<Tank> tanks,
    double orpSensitivity,
    double activationEnergy,
    double utilisationDecay,
    boolean plugFlow,
    Duration orpLag,
    Sampling laboratory,
    CobaltFeedDesign feed,
    double target)
    implements PlantDesign {
  private static final double REFERENCE_KELVIN = 353.15;
  private static final double REFERENCE_MV = 600;

  /**
   * One reactor.
   *
   * @param volume in m³
   * @param rate per hour
   * @param baselineOrp the plant's own setpoint, in mV
   * @param orpSpan what its ORP can reach
   */
  public record Tank(
      double volume, double rate, double utilisation, double baselineOrp, Range orpSpan) {}

  public CobaltDesign {
    tanks = List.copyOf(tanks);
  }

  /** The four tanks of docs/simulator.md. */
  public static CobaltDesign bundled(CobaltSettings settings) {
    return new CobaltDesign(
        List.of(
            bundledTank(1.9, 0.0116, -608.0),
            bundledTank(0.5, 0.009, -624.7),
            bundledTank(0.25, 0.007, -627.5),
            bundledTank(0.12, 0.0048, -608.2)),
        0.045,
        45,
        0.012,
        false,
        Duration.ofMinutes(10),
        new Sampling(Duration.ofHours(2), Duration.ofMinutes(30), 0.03),
        CobaltFeedDesign.bundled(settings.feed()),
        0.48);
  }

  private static Tank bundledTank(double rate, double utilisation, double orp) {
    return new Tank(400, rate, utilisation, orp, new Range(-800, -400));
  }

  @Override
  public SimulatedProcess build(
      PlantTags tags, boolean noisy, Duration watchdog, SplittableRandom random) {
    return new CobaltPlant(this, tags, noisy, watchdog, random);
  }

  @Override
  public PlantDesign strayed(DoubleSupplier factor) {
    return new CobaltDesign(
        tanks.stream()
            .map(
                tank ->
                    new Tank(
                        tank.volume,
                        tank.rate * factor.getAsDouble(),
                        Math.min(1, tank.utilisation * factor.getAsDouble()),
                        tank.baselineOrp,
                        tank.orpSpan))
            .toList(),
        orpSensitivity,
        activationEnergy,
        utilisationDecay,
        plugFlow,
        orpLag,
        laboratory,
        feed,
        target);
  }

  /** The outlet to which these setpoints lead, for dust of the usual activity. */
  public double steadyOutlet(
      double flow, double inlet, double temperature, IntToDoubleFunction orpOfTank) {
    FeedConditions conditions = new FeedConditions(flow, inlet, temperature, 1);
    double outlet = inlet;
    for (int i = 0; i < tanks.size(); i++) {
      double reacted =
          reactionPerHour(tanks.get(i), orpOfTank.applyAsDouble(i), conditions)
              * tanks.get(i).volume
              / flow;
      outlet *= plugFlow ? Math.exp(-reacted) : 1 / (1 + reacted);
    }
    return outlet;
  }

  double reactionPerHour(Tank tank, double orp, FeedConditions feed) {
    double kelvin = feed.temperature() + 273.15;
    double exponent =
        REFERENCE_KELVIN / kelvin * orpSensitivity * (Math.abs(orp) - REFERENCE_MV)
            - activationEnergy * 1000 / 8.3144 * (1 / kelvin - 1 / REFERENCE_KELVIN);
    return feed.activity() * tank.rate * Math.exp(exponent);
  }

  /** The share of the dust that cements cobalt. */
  double utilisation(Tank tank, double orp) {
    return tank.utilisation * Math.exp(-utilisationDecay * (Math.abs(orp) - REFERENCE_MV));
  }
}
