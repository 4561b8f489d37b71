package io.plantagent.config.plant;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.NumberParser;

/** How far an input may move from its value at the last decision before a new one is due. */
public record DriftThreshold(double amount, boolean inPercent) {

  static DriftThreshold parse(String text) {
    String plain = TextFormat.plain(text);
    boolean percent = plain.endsWith("%");
    double amount = NumberParser.parse(percent ? plain.substring(0, plain.length() - 1) : plain);
    if (amount < 0) {
      throw new IllegalArgumentException(
          "A drift is the size of a change: write it without a sign, such as 10 or 5%.");
    }
    return new DriftThreshold(amount, percent);
  }

  public boolean isReached(double before, double now) {
    return now != before
        && Math.abs(now - before) >= (inPercent ? Math.abs(before) * amount / 100 : amount);
  }
}
