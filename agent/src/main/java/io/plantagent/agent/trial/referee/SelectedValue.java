package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.TagSelection;
import io.plantagent.config.text.TextFormat;
import io.plantagent.connectors.TagValue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The referee's own reading of {@code index}, {@code member}, {@code bit} and {@code is}. */
final class SelectedValue {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private SelectedValue() {}

  /** Null if the value has no such part. */
  static @Nullable TagValue of(@Nullable TagValue whole, TagSelection selection) {
    TagValue value = whole;
    Integer index = selection.index();
    for (String name : selection.path()) {
      if (index != null && value instanceof TagValue.Array) {
        value = element(value, index);
        index = null;
      }
      value = member(value, name);
    }
    value = index == null ? value : element(value, index);
    Integer bit = selection.bit();
    if (bit != null) {
      double word = number(value);
      value = word == Math.rint(word) ? new TagValue.Flag(((long) word >> bit & 1) == 1) : null;
    }
    TagValue compared = value;
    return compared == null || selection.is().isEmpty()
        ? compared
        : new TagValue.Flag(selection.is().stream().anyMatch(wanted -> is(compared, wanted)));
  }

  /** NaN for what is no number. A time counts in seconds. */
  static double number(@Nullable TagValue value) {
    if (value instanceof TagValue.Numeric numeric) {
      return numeric.value();
    }
    if (value instanceof TagValue.Flag flag) {
      return flag.value() ? 1 : 0;
    }
    if (value instanceof TagValue.Moment moment) {
      return moment.value().toEpochMilli() / 1e3;
    }
    if (value instanceof TagValue.Enumerated state) {
      return (double) state.number();
    }
    return value instanceof TagValue.Text text ? number(text.value()) : Double.NaN;
  }

  private static double number(String text) {
    return DECIMAL.matcher(text.strip()).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  private static @Nullable TagValue element(@Nullable TagValue value, int index) {
    return value instanceof TagValue.Array array && index < array.elements().size()
        ? array.elements().get(index)
        : null;
  }

  private static @Nullable TagValue member(@Nullable TagValue value, String name) {
    return value instanceof TagValue.Structure structure
        ? structure.member(name).orElse(null)
        : null;
  }

  private static boolean is(TagValue value, String wanted) {
    if (value instanceof TagValue.Text text && text.value().strip().equals(wanted)) {
      return true;
    }
    if (value instanceof TagValue.Enumerated state
        && state.name().filter(wanted::equalsIgnoreCase).isPresent()) {
      return true;
    }
    boolean isWord = wanted.equalsIgnoreCase("true") || wanted.equalsIgnoreCase("false");
    if (value instanceof TagValue.Text text && isWord) {
      return text.value().strip().equalsIgnoreCase(wanted);
    }
    double number =
        value instanceof TagValue.Flag || isWord
            ? TextFormat.flag(wanted).map(flag -> flag ? 1.0 : 0.0).orElse(number(wanted))
            : number(wanted);
    return number(value) == number
        || (number != Math.rint(number) && number(value) == (float) number);
  }
}
