package io.plantagent.agent.score;

import io.plantagent.config.scenario.Levels;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import java.util.List;
import java.util.Optional;

/** The values that pass, ends included. An open end is infinite. */
public record PassRange(double low, double high, String words) {
  static final List<String> KEYS = List.of("below", "above", "between", "is");

  static PassRange read(Setting item) {
    List<String> given = KEYS.stream().filter(key -> item.get(key).isPresent()).toList();
    if (given.size() != 1) {
      item.complain("Give exactly one of: " + String.join(", ", KEYS) + ".");
      return new PassRange(Double.NaN, Double.NaN, "");
    }
    Setting setting = item.get(given.get(0));
    if (given.get(0).equals("between")) {
      Range range = setting.range();
      return new PassRange(
          range.low(),
          range.high(),
          "between " + TextFormat.number(range.low()) + " and " + TextFormat.number(range.high()));
    }
    if (given.get(0).equals("is")) {
      Optional<Double> level = Levels.read(setting);
      return new PassRange(
          level.orElse(Double.NaN),
          level.orElse(Double.NaN),
          level.isEmpty() ? "" : setting.text());
    }
    double end = setting.number();
    return given.get(0).equals("below")
        ? new PassRange(Double.NEGATIVE_INFINITY, end, "below " + TextFormat.number(end))
        : new PassRange(end, Double.POSITIVE_INFINITY, "above " + TextFormat.number(end));
  }

  /** A Float tag set to the limit itself may read a hair beyond it. */
  boolean allows(double value) {
    return (value >= low && value <= high) || value == (float) low || value == (float) high;
  }
}
