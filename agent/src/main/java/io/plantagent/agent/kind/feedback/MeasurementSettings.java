package io.plantagent.agent.kind.feedback;

import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of one measurement. Each part is null if it is left out, and times are plant
 * time.
 *
 * @param delay how late a result arrives
 * @param settle how long the plant takes to follow a move
 * @param error one deviation of a result
 * @param errorShare the same as a share of the result, in place of {@code error}
 * @param timeout how long the loop may run on no result before it raises its alarm
 * @param product what is sampled, if this is a laboratory's assay
 */
public record MeasurementSettings(
    @Nullable Duration delay,
    @Nullable Duration settle,
    @Nullable Double error,
    @Nullable Double errorShare,
    @Nullable Double maxOffset,
    @Nullable Duration timeout,
    @Nullable SampledProduct product) {
  public static final MeasurementSettings NONE =
      new MeasurementSettings(null, null, null, null, null, null);

  private static final Duration LONGEST = Duration.ofDays(7);

  /** For an analyser. */
  public MeasurementSettings(
      @Nullable Duration delay,
      @Nullable Duration settle,
      @Nullable Double error,
      @Nullable Double errorShare,
      @Nullable Double maxOffset,
      @Nullable Duration timeout) {
    this(delay, settle, error, errorShare, maxOffset, timeout, null);
  }

  public static MeasurementSettings read(Setting group) {
    group.allowOnly("delay", "settle", "error", "maxOffset", "timeout");
    return new MeasurementSettings(
        group.get("delay").ifPresent(MeasurementSettings::time),
        group.get("settle").ifPresent(MeasurementSettings::time),
        group
            .get("error")
            .ifPresent(
                it ->
                    it.number(
                        value -> value > 0,
                        "Give one deviation of a measurement, above 0 and in its own unit.")),
        null,
        group
            .get("maxOffset")
            .ifPresent(
                it ->
                    it.number(
                        value -> value > 0,
                        "Give the largest offset, above 0 and in the measurement's own unit.")),
        group.get("timeout").ifPresent(it -> it.durationOfAtLeast(Duration.ofMinutes(1))));
  }

  /** As {@link #read} takes it. */
  public Map<String, Object> toFile() {
    Map<String, Object> file = new LinkedHashMap<>();
    Optional.ofNullable(delay).ifPresent(time -> file.put("delay", Durations.format(time)));
    Optional.ofNullable(settle).ifPresent(time -> file.put("settle", Durations.format(time)));
    Optional.ofNullable(error).ifPresent(value -> file.put("error", value));
    Optional.ofNullable(maxOffset).ifPresent(value -> file.put("maxOffset", value));
    Optional.ofNullable(timeout).ifPresent(time -> file.put("timeout", Durations.format(time)));
    return file;
  }

  /** The time within which people should enter the next result. */
  public Duration timeoutOfEntries() {
    return timeout != null ? timeout : Duration.ofSeconds((long) AnalyserHabits.LONGEST_USUAL_WAIT);
  }

  /** The plant seconds from making a sample's material to taking the sample. */
  double transportSeconds() {
    return product == null ? 0 : ResponseTimes.seconds(product.transport());
  }

  /** One deviation of a result of this size. */
  double errorAt(double size) {
    return error != null ? error : size * (errorShare != null ? errorShare : 0.01);
  }

  private static Duration time(Setting setting) {
    Duration time = setting.duration();
    if (time.compareTo(LONGEST) > 0) {
      setting.complain("Give at most " + Durations.format(LONGEST) + ".");
    }
    return time;
  }
}
