package io.plantagent.connectors;

import io.plantagent.config.plant.TagSelection;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Takes a selection from a reading. One that does not fit the value reads bad, and never false. */
final class ValueSelector {
  private static final int MOST_NAMES_SHOWN = 20;

  private static final class Mismatch extends Exception {
    private static final long serialVersionUID = 1;
    private final transient Message why;

    Mismatch(Message why) {
      super(null, null, false, false);
      this.why = why;
    }
  }

  private ValueSelector() {}

  static TagReading select(TagSelection selection, TagReading whole) {
    TagValue value = whole.value();
    if (value == null) {
      return whole;
    }
    try {
      value = part(selection, value);
      if (selection.bit() != null) {
        value = new TagValue.Flag(bit(value, selection.bit()));
      }
      if (!selection.is().isEmpty()) {
        boolean any = false;
        // Each one is tried, so that a wrong name shows at once and not in some rare state.
        for (String wanted : selection.is()) {
          any |= matches(value, wanted);
        }
        value = new TagValue.Flag(any);
      }
      return new TagReading(value, whole.quality(), whole.statusMessage(), whole.sourceTime());
    } catch (Mismatch e) {
      return whole.quality() == TagReading.Quality.GOOD
          ? TagReading.bad(e.why)
          : new TagReading(null, whole.quality(), whole.statusMessage(), whole.sourceTime());
    }
  }

  private static TagValue part(TagSelection selection, TagValue whole) throws Mismatch {
    TagValue value = whole;
    Integer index = selection.index();
    for (String name : selection.path()) {
      if (index != null && value instanceof TagValue.Array) {
        value = element(value, index);
        index = null;
      }
      value = member(value, name);
    }
    return index == null ? value : element(value, index);
  }

  private static TagValue element(TagValue value, int index) throws Mismatch {
    if (!(value instanceof TagValue.Array array)) {
      throw new Mismatch(Message.of("tag.notArray"));
    }
    if (index >= array.elements().size()) {
      throw new Mismatch(Message.of("tag.shortArray", index, array.elements().size()));
    }
    return array.elements().get(index);
  }

  private static TagValue member(TagValue value, String name) throws Mismatch {
    if (!(value instanceof TagValue.Structure structure)) {
      throw new Mismatch(
          value instanceof TagValue.Array
              ? Message.of("tag.arrayBeforeMember", name)
              : Message.of("tag.notStructure", name));
    }
    return structure
        .member(name)
        .orElseThrow(
            () ->
                new Mismatch(Message.of("tag.noMember", name, some(structure.members().keySet()))));
  }

  /** Why a word of that type has no such bit, which its value alone does not show. */
  static Optional<Message> bitFault(int bit, TagType type) {
    if (type == TagType.FLOAT || type == TagType.DOUBLE) {
      return Optional.of(Message.of("tag.notInteger", bit));
    }
    return type.bits() > 0 && bit >= type.bits()
        ? Optional.of(Message.of("tag.noBit", type.toString(), type.bits() - 1))
        : Optional.empty();
  }

  private static boolean bit(TagValue value, int bit) throws Mismatch {
    Optional<BigInteger> whole = whole(value);
    if (whole.isEmpty()) {
      throw new Mismatch(Message.of("tag.notInteger", bit));
    }
    return whole.get().testBit(bit);
  }

  /** An integer that a double would round comes as text. */
  private static Optional<BigInteger> whole(TagValue value) {
    if (value instanceof TagValue.Text text) {
      return TextNumbers.whole(text.value());
    }
    OptionalDouble number =
        value instanceof TagValue.Flag ? OptionalDouble.empty() : TagReading.good(value).number();
    return number.isPresent() && number.getAsDouble() == Math.rint(number.getAsDouble())
        ? Optional.of(new BigDecimal(number.getAsDouble()).toBigInteger())
        : Optional.empty();
  }

  private static boolean matches(TagValue value, String wanted) throws Mismatch {
    if (value instanceof TagValue.Text text) {
      return matches(TextNumbers.unpadded(text.value()), wanted);
    }
    if (value instanceof TagValue.Enumerated state) {
      return state.number() == numberIn(state.names(), wanted);
    }
    OptionalDouble held = TagReading.good(value).number();
    if (held.isEmpty()) {
      throw new Mismatch(Message.of("tag.notComparable"));
    }
    OptionalDouble number = numberOrFlag(wanted, value instanceof TagValue.Flag);
    if (number.isEmpty() && TextNumbers.whole(wanted).isPresent()) {
      return false;
    }
    if (number.isEmpty()
        || (value instanceof TagValue.Flag
            && number.getAsDouble() != 0
            && number.getAsDouble() != 1)) {
      throw new Mismatch(
          value instanceof TagValue.Flag
              ? Message.of("tag.neverFlag", wanted)
              : Message.of("tag.noNames", wanted));
    }
    double target = number.getAsDouble();
    // A Float that was set to 0.1 reads a hair over it.
    return held.getAsDouble() == target
        || (target != Math.rint(target) && held.getAsDouble() == (float) target);
  }

  private static boolean matches(String text, String wanted) {
    Optional<BigInteger> whole = TextNumbers.whole(text);
    OptionalDouble number = TextNumbers.number(text);
    return text.equals(wanted)
        || (whole.isPresent() && whole.equals(TextNumbers.whole(wanted)))
        || (number.isPresent() && number.equals(TextNumbers.number(wanted)))
        || (text.equalsIgnoreCase(wanted)
            && List.of("true", "false").contains(text.toLowerCase(Locale.ROOT)));
  }

  private static double numberIn(Map<Long, String> names, String wanted) throws Mismatch {
    OptionalDouble number = TextNumbers.number(wanted);
    if (number.isPresent()) {
      return number.getAsDouble();
    }
    List<Long> found =
        names.entrySet().stream()
            .filter(state -> state.getValue().strip().equals(wanted))
            .map(Map.Entry::getKey)
            .toList();
    if (found.isEmpty()) {
      found =
          names.entrySet().stream()
              .filter(state -> state.getValue().strip().equalsIgnoreCase(wanted))
              .map(Map.Entry::getKey)
              .toList();
    }
    if (found.size() > 1) {
      throw new Mismatch(Message.of("tag.nameTwice", wanted));
    }
    if (found.isEmpty()) {
      throw new Mismatch(
          names.isEmpty()
              ? Message.of("tag.noNames", wanted)
              : Message.of("tag.noName", wanted, some(names.values())));
    }
    return found.get(0).doubleValue();
  }

  /** For a number, a word such as On is likelier the name of a state than a way to write 1. */
  private static OptionalDouble numberOrFlag(String text, boolean ofFlag) {
    return TextFormat.flag(text)
        .filter(flag -> ofFlag || text.equalsIgnoreCase(flag.toString()))
        .map(flag -> OptionalDouble.of(flag ? 1 : 0))
        .orElseGet(() -> TextNumbers.number(text));
  }

  private static String some(Collection<String> names) {
    return names.stream().limit(MOST_NAMES_SHOWN).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMES_SHOWN ? ", ..." : "");
  }
}
