package io.plantagent.config.yaml;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people type and paste them. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");
  private static final int LONGEST = 100;

  private Numbers() {}

  /** Full-width digits, no-break spaces and typographic minus signs in their plain forms. */
  static String plain(String text) {
    String spaced =
        text.replaceAll("[\\u00A0\\u202F\\u3000]", " ").replaceAll("[\\u2212\\u2010-\\u2014]", "-");
    // Only the full-width block: normalizing all of it would read a superscript as a digit.
    return Pattern.compile("[\\uFF01-\\uFF5E]+")
        .matcher(spaced)
        .replaceAll(
            wide ->
                Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)))
        .strip();
  }

  /**
   * Reads a finite decimal number.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public static double parse(String text) {
    String number = plain(text);
    if (number.length() > LONGEST || !DECIMAL.matcher(number).matches()) {
      throw new IllegalArgumentException(
          number.matches("[+-]?[\\d.]{1,20},[\\d,.]{1,20}")
              ? "Write the number with a decimal point and no comma, such as 1250.5."
              : "This must be a plain number, such as 12.5, with no unit.");
    }
    double value = Double.parseDouble(number);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("This number is too large. Keep it under 1e308.");
    }
    return value;
  }
}
