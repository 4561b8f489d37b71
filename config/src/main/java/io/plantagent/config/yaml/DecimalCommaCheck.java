package io.plantagent.config.yaml;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Finds a decimal comma in one bracketed list, where YAML takes it to part two items. {@code [0,5]}
 * is two numbers; {@code [0,5, 20]} and {@code [0,5 * x]} are slips.
 */
final class DecimalCommaCheck {
  private static final Pattern ENDS_IN_WHOLE =
      Pattern.compile("(?<![\\p{L}\\d_.]|\\d[eE][-+])\\d++$");
  private static final Pattern STARTS_WITH_WHOLE = Pattern.compile("\\d++(?!\\.)");
  private static final Pattern NUMBER = Pattern.compile("[-+\\u2212]?\\d++([eE][-+]?\\d++)?");
  private static final int LONGEST_SHOWN = 40;

  private @Nullable Event last;
  private @Nullable String suspect;
  private boolean confirmed;

  /** Whether only a comma stands between two runs of digits. */
  static boolean splitsANumber(Event first, Event second) {
    return first instanceof ScalarEvent before
        && second instanceof ScalarEvent after
        && before.isPlain()
        && after.isPlain()
        && gap(before, after) == 1
        && before.getEndMark().getLine() == after.getStartMark().getLine()
        && STARTS_WITH_WHOLE.matcher(after.getValue()).lookingAt()
        && ENDS_IN_WHOLE.matcher(before.getValue()).find();
  }

  static String joined(Event first, Event second) {
    return ((ScalarEvent) first).getValue() + "," + ((ScalarEvent) second).getValue();
  }

  static String remedy(String split, String path) {
    boolean shown = !Setting.isSecret(path) && split.length() <= LONGEST_SHOWN;
    return "Within brackets a comma parts two values, so a decimal comma cuts "
        + (shown ? split : "this")
        + " in two. Write a decimal point and no thousands mark, or a space after the comma.";
  }

  /** Takes the start of each item in turn. */
  void note(Event item) {
    if (last instanceof ScalarEvent before && item instanceof ScalarEvent after) {
      if (splitsANumber(before, after)) {
        suspect = suspect == null ? joined(before, after) : suspect;
        confirmed |= !isNumber(before) || !isNumber(after);
      } else {
        confirmed |= gap(before, after) > 1;
      }
    }
    last = item;
  }

  /** The first number that was cut in two. */
  Optional<String> decimal() {
    return Optional.ofNullable(confirmed ? suspect : null);
  }

  private static boolean isNumber(ScalarEvent scalar) {
    return NUMBER.matcher(scalar.getValue()).matches();
  }

  private static int gap(Event first, Event second) {
    return second.getStartMark().getIndex() - first.getEndMark().getIndex();
  }
}
