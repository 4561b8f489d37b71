package io.plantagent.agent.score;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.NumberParser;
import io.plantagent.config.yaml.Setting;

/** Shares, as files write them and reports show them. */
public final class PercentFormat {
  private PercentFormat() {}

  /** NaN after a mistake. The sign is required, since 0.98 could be either. */
  public static double read(Setting setting, double least, double most) {
    return setting
        .parsed(
            text -> {
              String plain = text.strip().replace('％', '%');
              if (!plain.endsWith("%")) {
                throw new IllegalArgumentException(
                    "Write a percentage with its sign, such as 98%.");
              }
              double percent = NumberParser.parse(plain.substring(0, plain.length() - 1));
              if (percent < least || percent > most) {
                throw new IllegalArgumentException(
                    "Give from "
                        + TextFormat.number(least)
                        + "% to "
                        + TextFormat.number(most)
                        + "%.");
              }
              return percent / 100;
            })
        .orElse(Double.NaN);
  }

  /** Never rounds up to 100%. */
  static String show(double share) {
    String text = TextFormat.number(100 * share, 4);
    return (share < 1 && text.equals("100") ? TextFormat.number(100 * share, 10) : text) + "%";
  }
}
