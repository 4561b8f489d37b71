package io.plantagent.config.scenario;

import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario may choose about the furnace plant. Its lags and dead time are not among them.
 *
 * @param gain in °C per kW, at the start
 * @param gainWanders whether the gain changes slowly
 * @param losesHeat whether heat losses come and go
 * @param fallback whether the control system takes the heater back as the manual prescribes
 */
public record FurnaceSettings(
    double gain, boolean gainWanders, boolean losesHeat, List<Failure> failures, boolean fallback) {
  /** The gain that the paper found. */
  public static final double PAPER_GAIN = 6.89;

  private static final int MOST_FAILURES = 100;

  /** What a thermocouple can do. Its status stays Good, as it does on many input cards. */
  public enum Thermocouple {
    HEALTHY,
    /** The wire has broken, and the card drives the reading to the top of its scale. */
    OPEN,
    STUCK,
    /** It has slipped out of the hot zone, and cools. */
    LOOSE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One spell of failure, in plant time.
   *
   * @param lasts null for ever
   */
  public record Failure(Thermocouple state, Duration at, @Nullable Duration lasts) {}

  public FurnaceSettings {
    failures = List.copyOf(failures);
  }

  /** With no fallback but the watchdog's. */
  public FurnaceSettings(
      double gain, boolean gainWanders, boolean losesHeat, List<Failure> failures) {
    this(gain, gainWanders, losesHeat, failures, false);
  }

  static FurnaceSettings defaults() {
    return new FurnaceSettings(PAPER_GAIN, true, true, List.of());
  }

  static FurnaceSettings still() {
    return new FurnaceSettings(PAPER_GAIN, false, false, List.of());
  }

  static FurnaceSettings read(Setting setting) {
    setting.allowOnly("gain", "gainWanders", "losesHeat", "thermocouple", "fallback");
    Setting gain = setting.get("gain");
    List<Setting> failures = setting.get("thermocouple").items();
    if (failures.size() > MOST_FAILURES) {
      setting
          .get("thermocouple")
          .complain("A scenario has at most " + MOST_FAILURES + " failures.");
    }
    return new FurnaceSettings(
        gain.isPresent()
            ? gain.number(g -> g >= 1 && g <= 14, "Give °C per kW, from 1 to 14.")
            : PAPER_GAIN,
        setting.get("gainWanders").flag(true),
        setting.get("losesHeat").flag(true),
        failures.stream().map(FurnaceSettings::failure).toList(),
        setting.get("fallback").flag(false));
  }

  /** The plant's tags, so that a file's mistake about one can be answered with its line. */
  public static List<String> tagNames() {
    String names =
        "Power PowerSetpoint PowerAdvice Temperature Target Thermocouple TrueTemperature TrueGain"
            + " HeatLoss Gain L1 L2 DeadTime Permit Enable Running Heartbeat InControl Alarm"
            + " AdviceId Accept Fallback";
    return Stream.of(names.split(" ")).map("Furnace."::concat).toList();
  }

  private static Failure failure(Setting item) {
    item.allowOnly("fails", "at", "for");
    return new Failure(
        item.get("fails")
            .oneOf(List.of(Thermocouple.OPEN, Thermocouple.STUCK, Thermocouple.LOOSE))
            .orElse(Thermocouple.OPEN),
        item.get("at").duration(Duration.ZERO),
        item.get("for").ifPresent(Setting::duration));
  }
}
