package io.plantagent.config.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Small pieces of text handling that readers, errors and logs share. */
public final class TextFormat {
  public static final String BACKSLASH_HINT =
      "In double quotes, a backslash starts an escape such as \\t. Use single quotes, as in"
          + " 'C:\\plant\\data'.";

  private static final int MOST_LISTED = 48;
  private static final int LONGEST_COMPARED = 64;
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");

  private TextFormat() {}

  /** Keeps a user's or a server's text from forging a line or steering a terminal. */
  public static String oneLine(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /**
   * Full-width letters and digits, no-break spaces and typographic minus signs as ASCII, trimmed.
   */
  public static String plain(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      char c = letters[i];
      // Not Unicode's own normalizing, which would read a superscript as a digit.
      if (c >= '！' && c <= '～') {
        letters[i] = (char) (c - '！' + '!');
      } else if (c == '−' || (c >= '‐' && c <= '—')) {
        letters[i] = '-';
      } else if (Character.isSpaceChar(c)) {
        letters[i] = ' ';
      }
    }
    return new String(letters).strip();
  }

  /** Empty for a word that is neither true nor false. */
  public static Optional<Boolean> flag(String text) {
    return switch (plain(text).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Optional.of(true);
      case "false", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  /**
   * A path, a name or a password, in which a control character can only be a backslash misread.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public static String unescaped(String text) {
    if (CONTROL.matcher(text).find()) {
      throw new IllegalArgumentException("This holds a control character. " + BACKSLASH_HINT);
    }
    return text;
  }

  /** A number to six figures, with no exponent unless it is very large or small. */
  public static String number(double value) {
    return number(value, 6);
  }

  public static String number(double value, int figures) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(figures)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-6 && size < 1e12)
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** "Did you mean" where a known word is close, and then the choices. */
  public static String suggest(String word, Collection<String> known) {
    return suggestion(word, known).toString();
  }

  /** As {@link #suggest}, for a mistake that the console can show. */
  public static Message suggestion(String word, Collection<String> known) {
    if (known.isEmpty()) {
      return Message.of("table.removeIt");
    }
    String choices =
        known.stream()
            .limit(MOST_LISTED)
            .map(TextFormat::shortened)
            .collect(Collectors.joining(", "));
    return nearest(word, known)
        .map(near -> Message.of("table.didYouMean", near))
        .orElse(Message.EMPTY)
        .then(
            known.size() > MOST_LISTED
                ? Message.of("table.chooseFromMany", choices)
                : Message.of("table.chooseFrom", choices));
  }

  /** The known word that {@code word} is most likely a slip for. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    if (word.isEmpty() || word.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    String lower = word.toLowerCase(Locale.ROOT);
    int tolerated = Math.max(2, word.length() / 2);
    return known.stream()
        .filter(k -> k.length() <= 2 * LONGEST_COMPARED)
        .filter(
            k ->
                distance(lower, k) <= tolerated
                    || (lower.length() > 2 && k.toLowerCase(Locale.ROOT).contains(lower)))
        .min(Comparator.comparingInt(k -> distance(lower, k)));
  }

  private static String shortened(String word) {
    return word.length() > LONGEST_COMPARED ? word.substring(0, LONGEST_COMPARED) + "..." : word;
  }

  /** Edits between two words, where swapping neighbours is one edit. */
  private static int distance(String a, String known) {
    String b = known.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
