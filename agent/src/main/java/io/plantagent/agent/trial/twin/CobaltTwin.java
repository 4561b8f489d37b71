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
import java.util.OptionalDouble;

/** The reactors of a cobalt loop. */
record CobaltTwin(TwinLoop loop) implements KindTwin {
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
    List<CobaltDesign.Tank> tanks = new ArrayList<>();
    for (int i = 0; i < real.size(); i++) {
      Setting reactor = real.get(i);
      tanks.add(
          new CobaltDesign.Tank(
              reactor.get("volume").number(),
              reactor.get("rate").number(),
              reactor.get("utilisation").number(),
              usualOrp("orp." + (i + 1), own.get(i).get("orp").range())));
    }
    CobaltFeedDesign feed =
        new CobaltFeedDesign(
            loop.wandering("flow", 0.05, Duration.ofHours(3)),
            loop.wandering("inletCobalt", 0.08, Duration.ofDays(1)),
            loop.wandering("temperature", 0.02, Duration.ofHours(12)),
            UsualValue.still(1),
            List.of());
    double target = loop.usual("target");
    if (feed.flow().value() <= 0) {
      loop.settings
          .source()
          .get("inputs")
          .get("flow")
          .complain("The twin needs a usual flow above 0.");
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

  /**
   * A reactor that the loop does not write stands where its input says, or in the middle of its
   * range.
   */
  private Range usualOrp(String name, Range modelRange) {
    boolean isWritten = loop.limits(name).isPresent();
    OptionalDouble given = isWritten ? loop.setpoint(name) : loop.given(name);
    if (given.isPresent()) {
      double orp = Math.copySign(given.getAsDouble(), modelRange.low());
      return new Range(orp, orp);
    }
    return loop.limits(name).flatMap(modelRange::overlap).orElse(modelRange);
  }

  @Override
  public boolean isResult(String input) {
    return input.startsWith("orp.") || input.startsWith("outletCobalt");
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
