package io.plantagent.agent.trial.twin;

import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.Plants;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.furnace.FurnaceDesign;
import io.plantagent.simulator.plant.PlantDesign;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The furnace of a loop. It starts at rest on its target, with the power in the middle of its
 * limits.
 */
record FurnaceTwin(TwinLoop loop) implements KindTwin {
  private static final double LONGEST_DEAD_SECONDS = 7 * 86_400;

  /** Of the degrees that the heater's working range is worth, as in the bundled furnace. */
  private static final double NOISE_SHARE = 0.0007;

  @Override
  public Optional<PlantDesign> design(Plants chosen) {
    if (!loop.truth.get("initial").isPresent()) {
      loop.writtenTruth
          .get("initial")
          .complain(
              "The twin needs this furnace's model. Give `initial`, with gain, l1, l2 and deadTime:"
                  + " `plant-agent solve` finds them in a past record. Or give a model in a"
                  + " scenario, under twin: {models: {"
                  + loop.name()
                  + ": FILE}}.");
      return Optional.empty();
    }
    Setting model = loop.truth.get("initial");
    double gain = model.get("gain").number();
    FurnaceDesign.Lags lags =
        new FurnaceDesign.Lags(
            model.get("l1").number(), model.get("l2").number(), model.get("deadTime").number());
    if (!(Math.abs(gain) > 0
        && lags.l1() >= 0
        && lags.l2() > 0
        && lags.deadTime() >= 0
        && lags.deadTime() <= LONGEST_DEAD_SECONDS)) {
      loop.writtenTruth.complain(
          "A twin's furnace needs a gain that is not 0, an l1 of 0 or more, an l2 above 0, and a"
              + " deadTime from 0 to 7 days. Give the times in seconds.");
      return Optional.empty();
    }
    OptionalDouble target = loop.known("target");
    double temperature =
        loop.given("temperature")
            .orElseGet(() -> target.orElseGet(() -> loop.usual("temperature")));
    Optional<Range> limits = loop.limits("power");
    OptionalDouble givenPower = loop.given("power");
    double power =
        loop.setpoint("power")
            .orElseGet(
                () ->
                    givenPower.orElseGet(
                        () -> limits.map(TwinLoop::middle).orElseGet(() -> loop.usual("power"))));
    Range working =
        limits
            .or(() -> loop.valid("power"))
            .filter(range -> range.high() > range.low())
            .orElse(
                new Range(power - Math.abs(power) / 2 - 0.5, power + Math.abs(power) / 2 + 0.5));
    double width = working.high() - working.low();
    double degrees = Math.abs(gain) * width;
    // An open thermocouple must read outside `valid`, as a real card's does.
    double top =
        Math.max(
            temperature + degrees,
            loop.valid("temperature")
                .map(valid -> 1.5 * valid.high() - 0.5 * valid.low())
                .orElse(temperature));
    FurnaceSettings written = chosen.furnace();
    return Optional.of(
        new FurnaceDesign(
            new FurnaceSettings(
                gain,
                loop.scenarioSets("furnace", "gainWanders") && written.gainWanders(),
                loop.scenarioSets("furnace", "losesHeat") ? written.losesHeat() : loop.isNoisy,
                written.failures(),
                written.fallback()),
            lags,
            new FurnaceDesign.Heater(
                power,
                new Range(
                    working.low() < 0 ? working.low() - width : 0,
                    Math.max(power, working.high()) + width),
                width),
            new FurnaceDesign.Sensor(
                temperature,
                new Range(Math.min(0, temperature - 3 * degrees), top),
                NOISE_SHARE * degrees,
                temperature - 2.7 * degrees),
            target.orElse(temperature)));
  }

  @Override
  public Map<String, Map<String, Object>> measures() {
    Map<String, Map<String, Object>> measures = new LinkedHashMap<>();
    measures.put("temperature", loop.measure("mean", "true.temperature"));
    measures.put("error", loop.measure("rms", "true.error"));
    measures.put("power", loop.measure("mean", "true.power"));
    return measures;
  }
}
