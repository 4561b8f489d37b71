package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.feedback.LabReadings;
import io.plantagent.agent.kind.feedback.MeasurementSettings;
import io.plantagent.agent.kind.feedback.SampledProduct;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * The model's keys about the laboratory. Times are plant time.
 *
 * @param strandDelay from the feeders to the sampler
 * @param labDelay from the sampler to the result
 * @param labErrorPercent one deviation of a result
 * @param labTimeout how long the loop runs on no result before its alarm; null to go by the
 *     results' rhythm
 * @param offSpecificationPercent the share of the time for which a measured limit may be broken
 */
record LabSettings(
    Duration strandDelay,
    Duration labDelay,
    double labErrorPercent,
    @Nullable Duration labTimeout,
    double offSpecificationPercent) {
  static final List<String> KEYS =
      List.of("strandDelay", "labDelay", "labError", "labTimeout", "offSpecification");
  static final LabSettings USUAL = new LabSettings(Duration.ZERO, Duration.ZERO, 1, null, 5);

  private static final Duration LONGEST_DELAY = Duration.ofDays(2);

  /** The feeders follow a move within this time. */
  private static final Duration FEEDERS_SETTLE = Duration.ofMinutes(5);

  private static final double MOST_GAIN = 0.8;

  /** A strand delay that is left out may really be a sample long, and then a larger gain swings. */
  private static final double MOST_GAIN_WITH_NO_DELAY = 0.5;

  /** The cap on an assay's offset, in points at an assay of 1%. It grows with the square root. */
  private static final double LARGEST_OFFSET = 0.6;

  private static final double LARGEST_PROPERTY_OFFSET_SHARE = 0.2;

  static LabSettings read(Setting model) {
    return new LabSettings(
        delay(model.get("strandDelay")),
        delay(model.get("labDelay")),
        LabReadings.percent(model.get("labError"), USUAL.labErrorPercent, 0.01, 30),
        model.get("labTimeout").ifPresent(time -> time.durationOfAtLeast(Duration.ofMinutes(1))),
        LabReadings.percent(
            model.get("offSpecification"), USUAL.offSpecificationPercent, 0.01, 50));
  }

  /** Empty if the file sets none of them, as in a decision of a loop with no laboratory. */
  Map<String, Object> toFile() {
    Map<String, Object> file = new LinkedHashMap<>();
    if (!equals(USUAL)) {
      file.put("strandDelay", Durations.format(strandDelay));
      file.put("labDelay", Durations.format(labDelay));
      file.put("labError", TextFormat.number(labErrorPercent, 17) + "%");
      file.put("offSpecification", TextFormat.number(offSpecificationPercent, 17) + "%");
    }
    if (labTimeout != null) {
      file.put("labTimeout", Durations.format(labTimeout));
    }
    return file;
  }

  MeasurementSettings measurement(boolean isProperty) {
    return new MeasurementSettings(
        strandDelay.plus(labDelay),
        FEEDERS_SETTLE,
        null,
        labErrorPercent / 100,
        null,
        labTimeout,
        new SampledProduct(
            strandDelay,
            strandDelay.isZero() ? MOST_GAIN_WITH_NO_DELAY : MOST_GAIN,
            value ->
                isProperty
                    ? LARGEST_PROPERTY_OFFSET_SHARE * value
                    : LARGEST_OFFSET * Math.sqrt(Math.max(0, value * (1 - value / 100)))));
  }

  /**
   * The share is a ceiling. A range has two ends, and a month's share scatters, so the aim is a
   * fifth of it.
   */
  double marginDeviations() {
    return Math.sqrt(2) * Erf.erfcInv(2 * offSpecificationPercent / 100 / 5);
  }

  private static Duration delay(Setting setting) {
    Duration delay = setting.duration(Duration.ZERO);
    if (delay.compareTo(LONGEST_DELAY) > 0) {
      setting.complain("Give at most 48h.");
    }
    return delay;
  }
}
