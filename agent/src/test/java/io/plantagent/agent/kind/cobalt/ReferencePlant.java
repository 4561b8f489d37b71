package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kit.Examples.edit;

import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.scenario.CobaltFeed;
import io.plantagent.config.scenario.CobaltSettings;
import io.plantagent.config.scenario.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The feedback example's production loop against the simulator, scored on the true outlet. */
final class ReferencePlant {
  static final double TARGET = 0.48;

  /** The example, at a plant minute a tick. */
  static final String FILE =
      edit(Examples.text("cobalt-feedback-plant.yaml"), "timeScale: 60 ", "timeScale: 600 ");

  /**
   * @param travelMvADay how far a setpoint moves in a day, there and back included
   */
  record Score(
      double zincKgPerM3,
      double mean,
      double deviation,
      double offShare,
      double highest,
      double travelMvADay) {

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%.4f kg/m³, outlet %.3f ± %.4f, off %.2f%%, highest %.3f, travel %.0f mV a day",
          zincKgPerM3,
          mean,
          deviation,
          100 * offShare,
          highest,
          travelMvADay);
    }
  }

  private ReferencePlant() {}

  static Scenario fed(List<CobaltFeed.Row> feed) {
    return Scenario.defaults().withCobalt(new CobaltSettings(new CobaltFeed.Recorded(feed)));
  }

  /** The plant file with its model written in, after these replacements. */
  static String withModel(String... oldAndNew) {
    String model = edit(Examples.text("cobalt-model.yaml"), oldAndNew).indent(6);
    return edit(FILE, "model: cobalt-model.yaml\n", "model:\n" + model);
  }

  /** Runs on for so long, and scores that time alone. */
  static Score run(VirtualPlant plant, Duration time) {
    SummaryStatistics outlet = new SummaryStatistics();
    double zinc = 0;
    double solution = 0;
    double off = 0;
    double travel = 0;
    double[] before = setpoints(plant);
    long end = plant.clocks.nanos() + time.toNanos() / 600;
    while (plant.clocks.nanos() < end) {
      plant.run(0.1);
      double cobalt = plant.number("Cobalt.TrueOutletCobalt");
      outlet.addValue(cobalt);
      off += cobalt > TARGET ? 1 : 0;
      solution += plant.number(CobaltExample.FLOW);
      double[] now = setpoints(plant);
      for (int i = 0; i < now.length; i++) {
        zinc += plant.number("Cobalt.R" + (i + 1) + ".Zinc");
        travel += Math.abs(now[i] - before[i]) / now.length;
      }
      before = now;
    }
    return new Score(
        zinc / solution,
        outlet.getMean(),
        outlet.getStandardDeviation(),
        off / (double) outlet.getN(),
        outlet.getMax(),
        travel * 24 / (double) time.toHours());
  }

  static double[] setpoints(VirtualPlant plant) {
    return IntStream.rangeClosed(1, 4)
        .mapToDouble(n -> plant.number(CobaltExample.setpoint(n)))
        .toArray();
  }
}
