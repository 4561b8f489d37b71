package io.plantagent.config.yaml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Small pieces of wording that errors and logs share. */
public final class Words {
  private static final int MOST_LISTED = 32;
  private static final int LONGEST_COMPARED = 64;
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");

  private Words() {}

  /** Keeps a user's or a server's text from forging a line or steering a terminal. */
  public static String oneLine(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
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
    if (known.isEmpty()) {
      return "Remove it.";
    }
    String choices = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return nearest(word, known).map(near -> "Did you mean " + near + "? ").orElse("")
        + "Choose from: "
        + choices
        + (known.size() > MOST_LISTED ? ", ..." : ".");
  }

  /** The known word that {@code word} is most likely a slip for. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    if (word.isEmpty() || word.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    String lower = word.toLowerCase(Locale.ROOT);
    int tolerated = Math.max(2, word.length() / 2);
    return known.stream()
        .filter(
            k ->
                distance(lower, k) <= tolerated
                    || (lower.length() > 2 && k.toLowerCase(Locale.ROOT).contains(lower)))
        .min(Comparator.comparingInt(k -> distance(lower, k)));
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
