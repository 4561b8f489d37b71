package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.Pid;
import java.time.Duration;
import java.util.List;

/** The example loop, or a PID controller, on the simulated furnace in virtual time. */
final class FurnaceFixture {
  static final double REST = 1420;
  static final String EXAMPLE = Examples.text("furnace-plant.yaml");
  static final String INITIAL = "initial: {gain: 6.89, l1: 196236, l2: 2329.2, deadTime: 630}";
  static final FurnaceModel PAPER = new FurnaceModel(6.89, 196_236, 2329.2, 630);

  /**
   * What followed a step of the target, by the true temperature.
   *
   * @param iae in degree-seconds
   * @param offset the mean error of the last hour
   */
  record Response(double overshootPercent, double iae, double offset) {}

  final VirtualPlant plant;

  /** Without noise a steady thermocouple would look frozen, so that check goes. */
  FurnaceFixture(Scenario scenario, String... edits) {
    String file = Examples.edit(EXAMPLE, edits);
    plant =
        new VirtualPlant(scenario.noise() ? file : file.replace(", frozenAfter: 5m", ""), scenario);
  }

  /** A furnace that nothing disturbs, with a noisy thermocouple. */
  static Scenario calm(double gain, FurnaceSettings.Failure... failures) {
    return Scenario.still()
        .withNoise(true)
        .withFurnace(new FurnaceSettings(gain, false, false, List.of(failures)));
  }

  FurnaceFixture minutes(double minutes) {
    plant.runPlantTime(Duration.ofSeconds(Math.round(60 * minutes)));
    return this;
  }

  FurnaceFixture set(String tag, double value) {
    plant.set("Furnace." + tag, value);
    return this;
  }

  double number(String tag) {
    return plant.number("Furnace." + tag);
  }

  boolean flag(String tag) {
    return plant.flag("Furnace." + tag);
  }

  Answer answer() {
    return plant.decide().result();
  }

  FurnaceModel model() {
    return FurnaceUnit.modelOf(answer());
  }

  /** The loop's answer to a step of the target. */
  Response step(double degrees, int hours) {
    return step(degrees, hours, () -> minutes(0.1));
  }

  /**
   * The same for a SIMC PID that knows the plant, under the example's limits, step and period. Its
   * derivative acts on the measurement, and its integral stops while a limit holds it back.
   */
  static Response pidStep(Scenario scenario, double degrees, int hours) {
    FurnaceFixture furnace =
        new FurnaceFixture(
            scenario, "mode: auto", "mode: shadow", "every 1m", "every 30d", INITIAL, "");
    Pid pid = Pid.simc(PAPER, Pid.usualClosedLoopTime(PAPER));
    double[] integral = {70};
    double[] last = {REST};
    int[] ticks = {0};
    return furnace
        .minutes(30)
        .step(
            degrees,
            hours,
            () -> {
              if (ticks[0]++ % 10 == 0) {
                double measured = furnace.number("Temperature");
                double error = furnace.number("Target") - measured;
                double added = pid.gain() * error * 60 / pid.integralSeconds();
                double wish =
                    integral[0]
                        + added
                        + pid.gain()
                            * (error - pid.derivativeSeconds() * (measured - last[0]) / 60);
                double standing = furnace.number("PowerSetpoint");
                double power =
                    Math.max(
                        Math.max(40, standing - 10), Math.min(Math.min(100, standing + 10), wish));
                integral[0] += (wish - power) * added > 0 ? 0 : added;
                last[0] = measured;
                furnace.set("PowerSetpoint", power);
              }
              furnace.minutes(0.1);
            });
  }

  private Response step(double degrees, int hours, Runnable sixSeconds) {
    double target = number("Target") + degrees;
    set("Target", target);
    double peak = 0;
    double iae = 0;
    double offset = 0;
    for (int tick = 1; tick <= 600 * hours; tick++) {
      sixSeconds.run();
      double error = number("TrueTemperature") - target;
      peak = Math.max(peak, error / degrees);
      iae += 6 * Math.abs(error);
      offset += tick > 600 * (hours - 1) ? error / 600 : 0;
    }
    return new Response(100 * peak, iae, offset);
  }
}
