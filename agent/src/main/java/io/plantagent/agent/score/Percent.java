package io.plantagent.agent.score;

import io.plantagent.config.yaml.Numbers;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.Words;

/** Shares, as files write them and reports show them. */
public final class Percent {
  private Percent() {}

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
              double percent = Numbers.parse(plain.substring(0, plain.length() - 1));
              if (percent < least || percent > most) {
                throw new IllegalArgumentException(
                    "Give from " + Words.number(least) + "% to " + Words.number(most) + "%.");
              }
              return percent / 100;
            })
        .orElse(Double.NaN);
  }

  /** Never rounds up to 100%. */
  static String show(double share) {
    String text = Words.number(100 * share, 4);
    return (share < 1 && text.equals("100") ? Words.number(100 * share, 10) : text) + "%";
  }
}
