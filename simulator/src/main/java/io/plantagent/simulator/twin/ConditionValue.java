package io.plantagent.simulator.twin;

import io.plantagent.config.plant.TagSelection;
import io.plantagent.config.scenario.DataType;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.SimulatedTag;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The value of a status word, a mode or a flag, such that each condition on it reads as its signal
 * stands. Where no value can do that, a condition may read false wrongly, but never true.
 */
final class ConditionValue implements Supplier<TagValue> {
  static final int HIGHEST_BIT = 52;

  private final List<TagSelection> conditions;
  private final List<SimulatedTag> signals;
  private final DataType type;
  private final List<TagValue> candidates = new ArrayList<>();
  private final Map<BitSet, TagValue> chosen = new HashMap<>();

  ConditionValue(List<TagSelection> conditions, List<SimulatedTag> signals) {
    this.conditions = conditions;
    this.signals = signals;
    List<String> named =
        conditions.stream()
            .filter(one -> one.bit() == null)
            .flatMap(one -> one.is().stream())
            .distinct()
            .toList();
    int highestBit =
        conditions.stream()
            .mapToInt(one -> Objects.requireNonNullElse(one.bit(), -1))
            .max()
            .orElse(-1);
    if (highestBit < 0 && named.stream().allMatch(ConditionValue::isWord)) {
      type = DataType.BOOLEAN;
      candidates.addAll(List.of(new TagValue.Flag(false), new TagValue.Flag(true)));
    } else if (named.stream().noneMatch(one -> Double.isNaN(numberIn(one)))) {
      double[] numbers = named.stream().mapToDouble(ConditionValue::numberIn).toArray();
      type =
          DoubleStream.of(numbers).anyMatch(one -> one != Math.rint(one))
              ? DataType.DOUBLE
              : highestBit > 30
                      || DoubleStream.of(numbers).anyMatch(one -> !DataType.INT32.holds(one))
                  ? DataType.INT64
                  : DataType.INT32;
      DoubleStream.concat(
              DoubleStream.of(0, 1, DoubleStream.of(numbers).max().orElse(0) + 1),
              DoubleStream.of(numbers))
          .forEach(number -> candidates.add(new TagValue.Numeric(number)));
    } else {
      type = DataType.STRING;
      Stream.concat(Stream.of("MAN", "OFF", "0", "1"), named.stream())
          .forEach(text -> candidates.add(new TagValue.Text(text)));
    }
  }

  DataType type() {
    return type;
  }

  @Override
  public TagValue get() {
    BitSet wanted = new BitSet();
    for (int i = 0; i < signals.size(); i++) {
      wanted.set(i, numberIn(signals.get(i).value()) != 0);
    }
    return chosen.computeIfAbsent(wanted, this::choose);
  }

  private TagValue choose(BitSet wanted) {
    return candidates.stream()
        .flatMap(one -> Stream.of(one, withBits(one, wanted)))
        .min(Comparator.comparingLong(one -> misses(one, wanted)))
        .orElseThrow();
  }

  /** The bits of false conditions are set last, so they win. */
  private TagValue withBits(TagValue value, BitSet wanted) {
    if (!(value instanceof TagValue.Numeric number)) {
      return value;
    }
    long word = (long) number.value();
    for (boolean truth : new boolean[] {true, false}) {
      for (int i = 0; i < conditions.size(); i++) {
        Integer bit = conditions.get(i).bit();
        if (bit != null && wanted.get(i) == truth) {
          long on = word | 1L << bit;
          word =
              holds(conditions.get(i), new TagValue.Numeric((double) on)) == truth
                  ? on
                  : word & ~(1L << bit);
        }
      }
    }
    return new TagValue.Numeric((double) word);
  }

  private long misses(TagValue value, BitSet wanted) {
    long misses = 0;
    for (int i = 0; i < conditions.size(); i++) {
      if (holds(conditions.get(i), value) != wanted.get(i)) {
        misses += wanted.get(i) ? 1 : conditions.size();
      }
    }
    return misses;
  }

  /** Whether the bit and the comparison of a selection are true of a value. */
  static boolean holds(TagSelection condition, TagValue value) {
    Integer bit = condition.bit();
    double number = bit == null ? numberIn(value) : (double) ((long) numberIn(value) >> bit & 1);
    if (condition.is().isEmpty()) {
      return number == 1;
    }
    return condition.is().stream()
        .anyMatch(
            wanted ->
                numberIn(wanted) == number
                    || (bit == null
                        && value instanceof TagValue.Text text
                        && text.value().equals(wanted)));
  }

  /** A Boolean counts as 0 or 1, and what is no number as NaN. */
  static double numberIn(TagValue value) {
    if (value instanceof TagValue.Flag flag) {
      return flag.value() ? 1 : 0;
    }
    if (value instanceof TagValue.Text text) {
      return numberIn(text.value());
    }
    return value instanceof TagValue.Numeric numeric ? numeric.value() : Double.NaN;
  }

  private static double numberIn(String text) {
    if (isWord(text)) {
      return Boolean.parseBoolean(text) ? 1 : 0;
    }
    return text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }

  private static boolean isWord(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }
}
