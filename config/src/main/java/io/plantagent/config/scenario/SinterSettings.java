package io.plantagent.config.scenario;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario may choose about the sinter plant.
 *
 * @param stockTonnes by material, what its bin holds at the start, where that is not the usual
 * @param drift null if the true assays are the table's
 * @param strandDelay from the feeders to the laboratory's sampler
 * @param laboratory null if nobody takes samples
 */
public record SinterSettings(
    Moisture moisture,
    Refills refills,
    Map<String, Double> stockTonnes,
    @Nullable AssayDrift drift,
    Duration strandDelay,
    @Nullable Laboratory laboratory) {
  /** What each bin can hold. */
  public static final double BIN_TONNES = 1000;

  private static final Duration LONGEST_DELAY = Duration.ofDays(7);

  private static final List<String> MATERIALS =
      List.of(
          "pilbara newman yandi carajas indian concentrate mill-scale returns limestone quicklime dolomite coke-breeze anthracite"
              .split(" "));

  /** Whether the materials' moisture drifts. */
  public enum Moisture {
    WANDERING,
    STILL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How the yard answers a bin that is half empty. */
  public enum Refills {
    PROMPT,
    /** Now and then an ore comes hours late. */
    LATE,
    NONE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * How each true assay strays from the table.
   *
   * @param deviation in points, of an assay of about 1%. That of an assay A is sqrt(A · (1 −
   *     A/100)) times as large
   * @param memory the time in which an assay forgets where it was
   */
  public record AssayDrift(double deviation, Duration memory) {
    private static AssayDrift read(Setting setting) {
      setting.allowOnly("deviation", "memory");
      return new AssayDrift(
          setting
              .get("deviation")
              .number(
                  v -> v >= 0 && v <= 2,
                  "Give the points by which an assay of 1% strays, from 0 to 2, such as 0.2."),
          setting.get("memory").durationOfAtLeast(Duration.ofMinutes(1), Duration.ofDays(1)));
    }
  }

  /**
   * How the sinter is sampled.
   *
   * @param delay from the sampler to the result
   * @param error one deviation of each assay, as a share of it
   */
  public record Laboratory(Duration every, Duration delay, double error) {
    private static Laboratory read(Setting setting) {
      setting.allowOnly("every", "delay", "error");
      return new Laboratory(
          setting.get("every").durationOfAtLeast(Duration.ofMinutes(1), Duration.ofHours(2)),
          readDelay(setting.get("delay")),
          setting.get("error").isPresent()
              ? setting.get("error").parsed(Laboratory::share).orElse(0.0)
              : 0.01);
    }

    private static double share(String text) {
      Matcher percent = Pattern.compile("(\\d+(?:\\.\\d+)?) ?%").matcher(text.strip());
      if (!percent.matches() || Double.parseDouble(percent.group(1)) > 20) {
        throw new IllegalArgumentException("Give a share from 0% to 20%, such as 1%.");
      }
      return Double.parseDouble(percent.group(1)) / 100;
    }
  }

  /** A plant whose assays are the table's, with no laboratory. */
  public SinterSettings(Moisture moisture, Refills refills, Map<String, Double> stockTonnes) {
    this(moisture, refills, stockTonnes, null, Duration.ZERO, null);
  }

  public SinterSettings {
    stockTonnes = Map.copyOf(stockTonnes);
  }

  static SinterSettings defaults() {
    return new SinterSettings(Moisture.WANDERING, Refills.LATE, Map.of());
  }

  static SinterSettings still() {
    return new SinterSettings(Moisture.STILL, Refills.PROMPT, Map.of());
  }

  static SinterSettings read(Setting setting) {
    setting.allowOnly("moisture", "refills", "stock", "drift", "strandDelay", "laboratory");
    Map<String, Double> stock = new HashMap<>();
    setting
        .get("stock")
        .allowOnly(MATERIALS)
        .entries()
        .forEach(
            (name, tonnes) ->
                stock.put(
                    name,
                    tonnes.number(
                        v -> v >= 0 && v <= BIN_TONNES,
                        "A bin holds from 0 to " + TextFormat.number(BIN_TONNES) + " t.")));
    return new SinterSettings(
        setting.get("moisture").oneOf(List.of(Moisture.values()), defaults().moisture),
        setting.get("refills").oneOf(List.of(Refills.values()), defaults().refills),
        stock,
        setting.get("drift").ifPresent(AssayDrift::read),
        readDelay(setting.get("strandDelay")),
        setting.get("laboratory").ifPresent(Laboratory::read));
  }

  private static Duration readDelay(Setting setting) {
    Duration delay = setting.duration(Duration.ZERO);
    if (delay.compareTo(LONGEST_DELAY) > 0) {
      setting.complain("Give at most 7d.");
    }
    return delay;
  }

  /** The plant's tags, so that a file's mistake about one can be answered with its line. */
  public static List<String> tagNames() {
    String plant =
        "FeedRate TfeTarget TFe SiO2 CaO MgO Al2O3 Basicity Cost Permit Enable Running Heartbeat"
            + " InControl Alarm AdviceId Accept LabTFe LabSiO2 LabCaO LabMgO LabAl2O3 LabBasicity"
            + " LabTime";
    String bin = "Weight Moisture Price Rate Setpoint Advice Available Blocked Supplied";
    Stream<String> bins =
        MATERIALS.stream().flatMap(name -> Stream.of(bin.split(" ")).map(tag -> name + "." + tag));
    return Stream.concat(Stream.of(plant.split(" ")), bins).map("Sinter."::concat).toList();
  }
}
