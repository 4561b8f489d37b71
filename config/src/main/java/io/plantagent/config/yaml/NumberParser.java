package io.plantagent.config.yaml;

import io.plantagent.config.text.Message;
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
   * @throws BadValueException with the remedy
   */
  public static double parse(String text) {
    String number = TextFormat.plain(text);
    if (number.length() > LONGEST || !DECIMAL.matcher(number).matches()) {
      throw new BadValueException(
          MARKED.matcher(number).matches()
              ? Message.of("table.numberWithMarks")
              : Message.of("table.notAPlainNumber"));
    }
    double value = Double.parseDouble(number.replace("_", ""));
    if (!Double.isFinite(value)) {
      throw new BadValueException(Message.of("table.numberTooLarge"));
    }
    return value;
  }

  static long whole(String text, long least, long most) {
    if (THOUSANDS.matcher(TextFormat.plain(text)).matches()) {
      throw new BadValueException(Message.of("table.wholeWithPoint"));
    }
    double value = parse(text);
    if (value != Math.rint(value) || value < least || value > most) {
      throw new BadValueException(Message.of("table.wholeRange", least, most));
    }
    return (long) value;
  }
}
