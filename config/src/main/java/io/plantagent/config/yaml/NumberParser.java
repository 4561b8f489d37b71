package io.plantagent.config.yaml;

import io.plantagent.config.text.TextFormat;
import java.util.regex.Pattern;

/** Numbers as people type and paste them. */
public final class NumberParser {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+(_\\d{3})*(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern MARKED =
      Pattern.compile("[+-]?\\d[\\d.]{0,20}[, '’][\\d,. '’]{1,20}");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");
  private static final int LONGEST = 100;

  private NumberParser() {}

  /**
   * Reads a finite decimal number.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public static double parse(String text) {
    String number = TextFormat.plain(text);
    if (number.length() > LONGEST || !DECIMAL.matcher(number).matches()) {
      throw new IllegalArgumentException(
          MARKED.matcher(number).matches()
              ? "Write the number with a decimal point and no comma or space, such as 1250.5."
              : "This must be a plain number, such as 12.5, with no unit.");
    }
    double value = Double.parseDouble(number.replace("_", ""));
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("This number is too large. Keep it under 1e308.");
    }
    return value;
  }

  static long whole(String text, long least, long most) {
    if (THOUSANDS.matcher(TextFormat.plain(text)).matches()) {
      throw new IllegalArgumentException(
          "This must be a whole number, with no point to mark decimals or thousands.");
    }
    double value = parse(text);
    if (value != Math.rint(value) || value < least || value > most) {
      throw new IllegalArgumentException(
          "This must be a whole number from " + least + " to " + most + ".");
    }
    return (long) value;
  }
}
