package io.plantagent.config.yaml;

import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Undoes what word processors, web pages and Chinese keyboards do to YAML's own marks. A value's
 * text, which may hold such marks rightly, is left alone, and so is all that is in plain quotes.
 */
final class PunctuationNormalizer {
  private static final String STARTS_A_VALUE = "(?:^|(?<=[\\h\\[{,：，]))";
  private static final String ENDS_A_VALUE = "(?=\\h*+(?:$|[,，\\]}:：#]))";
  private static final String KEY = "[A-Za-z][\\w./+-]{0,200}+";
  private static final String NUMBER = "[-+\\u2212－]?[\\d０-９.．]{1,40}+";

  /** The first alternative of each pattern, which is put back as it was. */
  private static final String QUOTED =
      "((?:" + STARTS_A_VALUE + "|(?<=\":))(?:\"(?:[^\"\\\\]|\\\\.)*+\"?|'[^']*+'?))|";

  private static final Pattern INVISIBLE =
      outsideQuotes("[\\u00AD\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2060\\uFEFF]");
  private static final Pattern SMART_QUOTES =
      outsideQuotes(STARTS_A_VALUE + "[“”„‘’‚]([^“”„‘’‚]*+)[“”‘’]" + ENDS_A_VALUE);
  private static final Pattern ODD_SPACE =
      outsideQuotes("(?<![\\p{L}\\p{N}])[\\h&&[^ \\t]]|[\\h&&[^ \\t]](?![\\p{L}\\p{N}])");
  private static final Pattern WIDE_COMMA = outsideQuotes("，(?= *+" + KEY + "(?:：|: ))");
  private static final Pattern WIDE_COLON =
      outsideQuotes("(^ *+(?:- )?[\\p{L}\\d_./+-]{1,200}+|[{,] *+" + KEY + ")：");
  private static final Pattern WIDE_RANGE =
      outsideQuotes("(?<=: ) *+[\\[［【] *+(" + NUMBER + ") *+(?:，|, ) *+(" + NUMBER + ") *+[\\]］】]");
  private static final Pattern TAB = outsideQuotes("\t");
  private static final Pattern BULLET = Pattern.compile("^( *+)[\\u2212\\u2013\\u2014•－] ");

  private PunctuationNormalizer() {}

  private static Pattern outsideQuotes(String pattern) {
    return Pattern.compile(QUOTED + "(?:" + pattern + ")");
  }

  /** Line for line, so that mistakes keep their places. */
  static String plain(String text) {
    StringBuilder plain = new StringBuilder(text.length() + 1);
    text.lines().forEach(line -> plain.append(line(line)).append('\n'));
    return plain.toString();
  }

  private static String line(String written) {
    String line = written.chars().allMatch(c -> c < 0x80) ? written : marks(written);
    String content = line.strip();
    // A chat window puts fences round what it quotes.
    if (content.isEmpty() || content.startsWith("```")) {
      return "";
    }
    if (!line.contains("\t")) {
      return line.stripTrailing();
    }
    // Only in the indentation does a tab's width matter.
    String indentation =
        content.startsWith("#") ? "" : line.substring(0, line.indexOf(content.charAt(0)));
    return indentation + replace(TAB, content, tab -> " ");
  }

  private static String marks(String written) {
    String line = replace(INVISIBLE, written, mark -> "");
    line = replace(SMART_QUOTES, line, text -> "'" + text.group(2).replace("'", "''") + "'");
    line = replace(ODD_SPACE, line, space -> " ");
    line = BULLET.matcher(line).replaceFirst("$1- ");
    line = line.contains("{") ? replace(WIDE_COMMA, line, comma -> ", ") : line;
    line = replace(WIDE_COLON, line, key -> key.group(2) + ": ");
    return replace(WIDE_RANGE, line, ends -> "[" + ends.group(2) + ", " + ends.group(3) + "]");
  }

  private static String replace(Pattern pattern, String line, Function<MatchResult, String> plain) {
    return pattern
        .matcher(line)
        .replaceAll(m -> Matcher.quoteReplacement(m.group(1) == null ? plain.apply(m) : m.group()));
  }
}
