package io.plantagent.connectors;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The numbers that a server keeps as text. */
final class TextNumbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
  private static final BigInteger LARGEST_EXACT = BigInteger.ONE.shiftLeft(53);
  private static final int LONGEST = 100;

  private TextNumbers() {}

  /** Without the blanks and zero bytes with which a PLC fills a text of fixed length. */
  static String unpadded(String text) {
    return text.trim().strip();
  }

  /**
   * Empty for any other text, since a comma or a sign such as {@code <} could mean several things,
   * and for a whole number that a double would round.
   */
  static OptionalDouble number(String text) {
    String digits = unpadded(text);
    if (digits.length() > LONGEST
        || !DECIMAL.matcher(digits).matches()
        || whole(digits).filter(whole -> whole.abs().compareTo(LARGEST_EXACT) > 0).isPresent()) {
      return OptionalDouble.empty();
    }
    double number = Double.parseDouble(digits);
    return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
  }

  static Optional<BigInteger> whole(String text) {
    String digits = unpadded(text);
    return digits.length() <= LONGEST && WHOLE.matcher(digits).matches()
        ? Optional.of(new BigInteger(digits))
        : Optional.empty();
  }
}
