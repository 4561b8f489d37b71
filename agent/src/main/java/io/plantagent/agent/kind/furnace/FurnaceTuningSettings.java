package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.base.Json;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.Pid;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a record and a loop share.
 *
 * @param closedLoopTime SIMC's; null for the usual one
 */
record FurnaceTuningSettings(double minFitPercent, @Nullable Duration closedLoopTime) {
  static final List<String> KEYS = List.of("minFit", "closedLoopTime");

  private static final double MIN_FIT = 70;

  static FurnaceTuningSettings read(Setting model) {
    Setting minFit = model.get("minFit");
    return new FurnaceTuningSettings(
        minFit.isPresent()
            ? minFit.number(
                fit -> fit >= 0 && fit <= 100, "Give a percentage from 0 to 100, such as 70.")
            : MIN_FIT,
        model.get("closedLoopTime").ifPresent(SecondsConversion::positive));
  }

  Map<String, Object> toFile() {
    Map<String, Object> file = Json.object("minFit", minFitPercent);
    if (closedLoopTime != null) {
      file.put("closedLoopTime", Durations.format(closedLoopTime));
    }
    return file;
  }

  /** The model and its PID settings, by their names as outputs. */
  Map<String, Double> outputs(FurnaceModel model) {
    Pid pid =
        Pid.simc(
            model,
            closedLoopTime == null
                ? Pid.usualClosedLoopTime(model)
                : SecondsConversion.of(closedLoopTime));
    Map<String, Double> outputs = new LinkedHashMap<>();
    outputs.put("gain", model.gain());
    outputs.put("l1", model.l1());
    outputs.put("l2", model.l2());
    outputs.put("deadTime", model.deadTime());
    outputs.put("pid.gain", pid.gain());
    outputs.put("pid.integral", pid.integralSeconds());
    outputs.put("pid.derivative", pid.derivativeSeconds());
    return outputs;
  }
}
