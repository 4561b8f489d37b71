package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.base.Json;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.PredictiveController;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A loop's {@code model}. The durations are plant time.
 *
 * @param maxError the prediction error that calls for a new fit; null to judge by the noise
 * @param responseTime how quickly the temperature is to close on its target; null for the usual
 */
record FurnaceLoopSettings(
    FurnaceTuningSettings tuning,
    Duration sample,
    Duration window,
    Duration identifyEvery,
    @Nullable Double maxError,
    @Nullable Duration responseTime,
    @Nullable FurnaceModel initial) {
  static final int MOST_SAMPLES = 200_000;

  private static final int FEWEST_SAMPLES = 30;
  private static final int FITS_A_WINDOW = 24;

  static FurnaceLoopSettings read(Setting model) {
    List<String> keys =
        new ArrayList<>(
            List.of("sample", "window", "initial", "identifyEvery", "maxError", "responseTime"));
    keys.addAll(FurnaceTuningSettings.KEYS);
    if (model.get("history").isPresent()) {
      keys.add("history");
      model
          .get("history")
          .complain(
              "A loop keeps its own history. Solve this record as a problem, and put its model"
                  + " under initial.");
    }
    model.allowOnly(keys);
    int before = model.mistakes().count();
    Duration sample = duration(model.get("sample"), Duration.ofSeconds(10));
    Duration window = duration(model.get("window"), Duration.ofDays(1));
    long samples = model.mistakes().count() > before ? FEWEST_SAMPLES : window.dividedBy(sample);
    if (samples < FEWEST_SAMPLES || samples > MOST_SAMPLES) {
      model
          .get(model.get("window").isPresent() ? "window" : "sample")
          .complain(
              "A window of %s holds %s samples of %s. Choose the two so that it holds %s to %s."
                  .formatted(
                      Durations.format(window),
                      samples,
                      Durations.format(sample),
                      FEWEST_SAMPLES,
                      MOST_SAMPLES));
    }
    return new FurnaceLoopSettings(
        FurnaceTuningSettings.read(model),
        sample,
        window,
        duration(model.get("identifyEvery"), window.dividedBy(FITS_A_WINDOW)),
        model.get("maxError").ifPresent(Setting::positive),
        model.get("responseTime").ifPresent(SecondsConversion::positive),
        model.get("initial").isPresent() ? initial(model.get("initial")) : null);
  }

  Map<String, Object> toFile() {
    Map<String, Object> file =
        Json.object(
            "sample",
            Durations.format(sample),
            "window",
            Durations.format(window),
            "identifyEvery",
            Durations.format(identifyEvery));
    file.putAll(tuning.toFile());
    if (maxError != null) {
      file.put("maxError", maxError);
    }
    if (responseTime != null) {
      file.put("responseTime", Durations.format(responseTime));
    }
    if (initial != null) {
      file.put(
          "initial",
          Json.object(
              "gain",
              initial.gain(),
              "l1",
              initial.l1(),
              "l2",
              initial.l2(),
              "deadTime",
              initial.deadTime()));
    }
    return file;
  }

  double responseSeconds(FurnaceModel model) {
    return responseTime == null
        ? PredictiveController.usualResponseTime(model)
        : SecondsConversion.of(responseTime);
  }

  private static Duration duration(Setting setting, Duration fallback) {
    return setting.isPresent() ? setting.durationOfAtLeast(Duration.ofMillis(1)) : fallback;
  }

  private static @Nullable FurnaceModel initial(Setting initial) {
    int before = initial.mistakes().count();
    // `details.model` of a solved record may be pasted whole. The loop finds its own baseline.
    initial.allowOnly("gain", "l1", "l2", "deadTime", "baseline");
    initial.require("Give gain, l1, l2 and deadTime.");
    double gain =
        initial
            .get("gain")
            .number(
                g -> Math.abs(g) >= 1e-12 && Math.abs(g) <= 1e12,
                "Give the change in temperature for one unit of power. It cannot be 0.");
    double l1 =
        initial
            .get("l1")
            .number(l -> l >= 0 && l <= 1e18, "Give l1 in s², or 0 for a first-order plant.");
    double l2 = SecondsConversion.read(initial.get("l2"));
    double deadTime = SecondsConversion.read(initial.get("deadTime"));
    if (l2 < 1e-3 || l2 > 1e9) {
      initial.get("l2").complain("Give l2 in seconds, from 0.001 to 1e9.");
    }
    if (deadTime < 0 || deadTime > 1e9) {
      initial.get("deadTime").complain("Give the dead time in seconds, from 0 to 1e9.");
    }
    return initial.mistakes().count() > before || Double.isNaN(gain + l1 + l2 + deadTime)
        ? null
        : new FurnaceModel(gain, l1, l2, deadTime);
  }
}
