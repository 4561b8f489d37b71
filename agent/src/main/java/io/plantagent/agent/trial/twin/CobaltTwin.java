package io.plantagent.agent.trial.twin;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.score.PercentFormat;
import io.plantagent.config.scenario.Plants;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.cobalt.CobaltDesign;
import io.plantagent.simulator.cobalt.CobaltFeedDesign;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.UsualValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The reactors of a cobalt loop. */
record CobaltTwin(TwinLoop loop) implements KindTwin {
  /**
   * The share of the target at which the fixed setpoints hold the outlet, as a careful operator
   * would.
   */
  private static final double CAREFUL_SHARE = 0.8;

  /** How far past its range an ORP can be driven. */
  private static final double REACH_MV = 200;

  @Override
  public Optional<PlantDesign> design(Plants chosen) {
    Setting truth = loop.truth;
    List<Setting> own = loop.model.get("reactors").items();
    List<Setting> real = truth.get("reactors").items();
    if (own.size() != real.size()) {
      loop.writtenTruth
          .get("reactors")
          .complain("Loop " + loop.name() + " has " + own.size() + " reactors. List as many here.");
      return Optional.empty();
    }
    CobaltFeedDesign feed =
        new CobaltFeedDesign(
            loop.wandering("flow", 0.05, Duration.ofHours(3)),
            loop.wandering("inletCobalt", 0.08, Duration.ofDays(1)),
            loop.wandering("temperature", 0.02, Duration.ofHours(12)),
            UsualValue.still(1),
            List.of());
    double target = loop.usual("target");

    Map<String, Double> usual =
        Map.of(
            "flow",
            feed.flow().value(),
            "inletCobalt",
            feed.cobalt().value(),
            "temperature",
            feed.temperature().value(),
            "target",
            CAREFUL_SHARE * target);
    if (!loop.canBeSolved(usual)) {
      return Optional.empty();
    }
    Map<String, Double> careful = loop.solve(loop.unit, usual, null).outputs();
    List<CobaltDesign.Tank> tanks = new ArrayList<>();
    for (int i = 0; i < real.size(); i++) {
      Setting reactor = real.get(i);
      String name = "orp." + (i + 1);
      Range range = own.get(i).get("orp").range();
      // A reactor that the loop does not write stands where its input says.
      double orp =
          (loop.limits(name).isPresent() ? loop.setpoint(name) : loop.given(name))
              .orElseGet(() -> usualOrp(name, range, careful));
      tanks.add(
          new CobaltDesign.Tank(
              reactor.get("volume").number(),
              reactor.get("rate").number(),
              reactor.get("utilisation").number(),
              Math.copySign(orp, range.low()),
              range.low() < 0
                  ? new Range(range.low() - REACH_MV, 0)
                  : new Range(0, range.high() + REACH_MV)));
    }
    boolean saysDelay = loop.writtenTruth.get("labDelay").isPresent();
    Duration delay =
        saysDelay || loop.settings.model().get("labDelay").isPresent()
            ? (saysDelay ? truth : loop.model).get("labDelay").duration()
            : null;
    return Optional.of(
        new CobaltDesign(
            tanks,
            truth.get("orpSensitivity").number(),
            truth.get("activationEnergy").number(),
            truth.get("utilisationDecay").number(),
            truth.get("mixing").text().equals("plug"),
            truth.get("orpLag").duration(),
            loop.sampling(
                Duration.ofHours(2),
                delay,
                PercentFormat.read(truth.get("labError"), 0, 100),
                "inletCobalt",
                "outletCobalt",
                "outletCobaltTime"),
            feed,
            target));
  }

  /** The careful one, unless the loop only reads this reactor and would not believe that. */
  private double usualOrp(String name, Range range, Map<String, Double> careful) {
    double orp = careful.getOrDefault(name, TwinLoop.middle(range));
    return loop.valid(name)
        .filter(valid -> loop.limits(name).isEmpty() && !valid.contains(orp))
        .flatMap(range::overlap)
        .map(TwinLoop::middle)
        .orElse(orp);
  }

  @Override
  public Optional<String> sampledAt(String input) {
    return input.equals("inletCobalt") || input.equals("outletCobalt")
        ? Optional.of("in.outletCobaltTime")
        : Optional.empty();
  }

  @Override
  public Map<String, Map<String, Object>> measures() {
    Map<String, Map<String, Object>> measures = new LinkedHashMap<>();
    measures.put("outletCobalt", loop.measure("mean", "true.outletCobalt"));
    measures.put("deviation", loop.measure("deviation", "true.outletCobalt"));
    measures.put(
        "zinc",
        Json.object("mean", loop.tag("true.zinc"), "per", loop.tag("true.flow"), "unit", "kg/m³"));
    return measures;
  }
}
