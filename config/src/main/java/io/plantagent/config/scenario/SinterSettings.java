package io.plantagent.config.scenario;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a scenario may choose about the sinter plant.
 *
 * @param stockTonnes by material, what its bin holds at the start, where that is not the usual
 */
public record SinterSettings(Moisture moisture, Refills refills, Map<String, Double> stockTonnes) {
  /** What each bin can hold. */
  public static final double BIN_TONNES = 1000;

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
    setting.allowOnly("moisture", "refills", "stock");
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
        stock);
  }

  /** The plant's tags, so that a file's mistake about one can be answered with its line. */
  public static List<String> tagNames() {
    String plant =
        "FeedRate TfeTarget TFe SiO2 CaO MgO Al2O3 Basicity Cost Permit Enable Running Heartbeat"
            + " InControl Alarm AdviceId Accept";
    String bin = "Weight Moisture Price Rate Setpoint Advice Available Blocked Supplied";
    Stream<String> bins =
        MATERIALS.stream().flatMap(name -> Stream.of(bin.split(" ")).map(tag -> name + "." + tag));
    return Stream.concat(Stream.of(plant.split(" ")), bins).map("Sinter."::concat).toList();
  }
}
