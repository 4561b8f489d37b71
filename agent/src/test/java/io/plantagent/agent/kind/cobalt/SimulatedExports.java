package io.plantagent.agent.kind.cobalt;

import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/** What a historian would hold of the simulated plant under manual control. */
final class SimulatedExports {
  /** Near the cheapest setting, so that steps go both ways around it. */
  private static final double[] CENTRES = {-602, -620, -620, -610};

  /** The simulator's constants, by the names that {@code calibrate} gives them. */
  static final Map<String, Double> TRUTH =
      Map.ofEntries(
          Map.entry("rate.1", 1.9),
          Map.entry("rate.2", 0.5),
          Map.entry("rate.3", 0.25),
          Map.entry("rate.4", 0.12),
          Map.entry("orpSensitivity", 0.045),
          Map.entry("activationEnergy", 45.0),
          Map.entry("utilisation.1", 0.0116),
          Map.entry("utilisation.2", 0.009),
          Map.entry("utilisation.3", 0.007),
          Map.entry("utilisation.4", 0.0048),
          Map.entry("utilisationDecay", 0.012));

  /** A problem file whose model has every constant wrong, and its mixing too. */
  static final String WRONG_START =
      """
      kind: cobalt
      model:
        reactors:
          - {volume: 400, rate: 1, utilisation: 0.02, orp: [-610, -505]}
          - {volume: 400, rate: 0.3, utilisation: 0.02, orp: [-650, -570]}
          - {volume: 400, rate: 0.4, utilisation: 0.01, orp: [-670, -595]}
          - {volume: 400, rate: 0.3, utilisation: 0.01, orp: [-690, -600]}
        orpSensitivity: 0.02
        activationEnergy: 70
        labDelay: 30m
      inputs: {flow: 250, inletCobalt: 6.3, temperature: 72, target: 0.48}
      """;

  private SimulatedExports() {}

  /**
   * A row every ten minutes. With no step, the setpoints stay at the baseline.
   *
   * @param stepMv how far each reactor's ORP is stepped either way, every two to eight hours
   * @param metered whether to give each reactor's zinc, read with 3% noise
   */
  static String of(Scenario scenario, int days, double stepMv, boolean metered) {
    Map<String, String> tags = new LinkedHashMap<>();
    tags.put("flow", "Flow");
    tags.put("temperature", "Temperature");
    tags.put("inletCobalt", "InletCobalt");
    tags.put("outletCobalt", "OutletCobalt");
    tags.put("target", "Target");
    for (int n = 1; n <= 4; n++) {
      tags.put("orp." + n, "R" + n + ".Orp");
    }
    for (int n = 1; metered && n <= 4; n++) {
      tags.put("zinc." + n, "R" + n + ".Zinc");
    }
    VirtualClocks clocks = new VirtualClocks();
    long start = clocks.nanos();
    Works works =
        new Works(
            scenario.withTimeScale(1), clocks::now, () -> Duration.ofNanos(clocks.nanos() - start));
    works.runOnly(List.of(CobaltExample.FLOW));
    SplittableRandom random = new SplittableRandom(scenario.seed());
    StringBuilder csv = new StringBuilder("time," + String.join(",", tags.keySet()) + "\n");
    int[] nextStep = new int[4];
    for (int row = 0; row <= days * 144; row++) {
      for (int i = 0; i < 4 && stepMv > 0; i++) {
        if (row == nextStep[i]) {
          double mv = CENTRES[i] + random.nextDouble(-stepMv, stepMv);
          works.set(CobaltExample.setpoint(i + 1), new TagValue.Numeric(mv));
          nextStep[i] += random.nextInt(12, 48);
        }
      }
      works.advance();
      csv.append(clocks.now().toString().replace('T', ' ').substring(0, 16));
      tags.forEach(
          (name, tag) -> {
            double noise = name.startsWith("zinc") ? 1 + 0.03 * random.nextGaussian() : 1;
            csv.append(String.format(Locale.ROOT, ",%.4g", works.number("Cobalt." + tag) * noise));
          });
      csv.append('\n');
      clocks.advance(Duration.ofMinutes(10));
    }
    return csv.toString();
  }
}
