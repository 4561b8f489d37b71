package io.plantagent.config.plant;

import io.plantagent.config.yaml.Numbers;
import io.plantagent.config.yaml.Words;

/** How far an input may move from its value at the last decision before a new one is due. */
public record Drift(double amount, boolean inPercent) {

  static Drift parse(String text) {
    String plain = Words.plain(text);
    boolean percent = plain.endsWith("%");
    double amount = Numbers.parse(percent ? plain.substring(0, plain.length() - 1) : plain);
    if (amount < 0) {
      throw new IllegalArgumentException(
          "A drift is the size of a change: write it without a sign, such as 10 or 5%.");
    }
    return new Drift(amount, percent);
  }

  public boolean isReached(double before, double now) {
    return now != before
        && Math.abs(now - before) >= (inPercent ? Math.abs(before) * amount / 100 : amount);
  }
}
