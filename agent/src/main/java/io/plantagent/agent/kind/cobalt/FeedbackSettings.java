package io.plantagent.agent.kind.cobalt;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.feedback.LabReadings;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.cobalt.dynamic.TrainObserver;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The model's keys about the laboratory and the way a loop answers it.
 *
 * @param labErrorPercent one standard deviation of a result
 * @param labTimeout how long the loop runs on no believable result before it raises its alarm
 * @param offSpecificationPercent the share of the time that the outlet may be over its target
 */
record FeedbackSettings(
    Duration labDelay,
    double labErrorPercent,
    Duration labTimeout,
    Duration orpLag,
    double offSpecificationPercent) {

  static final List<String> KEYS =
      List.of("labDelay", "labError", "labTimeout", "orpLag", "offSpecification");

  static FeedbackSettings read(Setting model) {
    Duration labDelay = model.get("labDelay").duration(Duration.ZERO);
    if (hours(labDelay) > TrainObserver.MEMORY_HOURS) {
      model
          .get("labDelay")
          .complain(
              "A result must arrive within " + (int) TrainObserver.MEMORY_HOURS + "h to be used.");
    }
    Setting timeout = model.get("labTimeout");
    return new FeedbackSettings(
        labDelay,
        LabReadings.percent(model.get("labError"), 3, 0.1, 30),
        timeout.isPresent()
            ? timeout.durationOfAtLeast(Duration.ofMinutes(1))
            : Duration.ofHours(12),
        model.get("orpLag").duration(Duration.ofMinutes(10)),
        LabReadings.percent(model.get("offSpecification"), 2, 0.01, 50));
  }

  Map<String, Object> toFile() {
    return Json.object(
        "labDelay", Durations.format(labDelay),
        "labError", TextFormat.number(labErrorPercent, 17) + "%",
        "labTimeout", Durations.format(labTimeout),
        "orpLag", Durations.format(orpLag),
        "offSpecification", TextFormat.number(offSpecificationPercent, 17) + "%");
  }

  double labError() {
    return labErrorPercent / 100;
  }

  static double hours(Duration time) {
    return time.toMillis() / 3.6e6;
  }
}
