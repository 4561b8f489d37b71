package io.plantagent.simulator.plant;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagForm;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Works out the value of each tag that shows other tags. */
public final class ComposedValues {
  private final TagTable tags;

  private ComposedValues(TagTable tags) {
    this.tags = tags;
  }

  /**
   * Connects them, once every tag is declared.
   *
   * @throws IllegalArgumentException if a tag cannot show one that it names
   */
  public static void connect(TagTable tags) {
    ComposedValues values = new ComposedValues(tags);
    for (SimulatedTag tag : tags.all()) {
      TagForm form = tag.spec().form();
      if (form != null && !form.shownTags().isEmpty()) {
        List<SimulatedTag> sources = form.shownTags().stream().map(tags::get).toList();
        sources.forEach(source -> check(tag.spec(), source.spec()));
        tag.derive(values.of(tag, form), sources);
      }
    }
  }

  /** Only a structure shows tags that show others, so no tag can come to show itself. */
  private static void check(TagSpec tag, TagSpec source) {
    String remedy = null;
    if (tag.form() instanceof TagForm.Members) {
      if (source.form() instanceof TagForm.Members) {
        remedy = "Write the inner members in place.";
      }
    } else if (source.showsOthers() || source.length() > 0) {
      remedy = "Name a tag that holds one value of its own.";
    } else if (tag.form() instanceof TagForm.Bits || tag.form() instanceof TagForm.States) {
      remedy = source.type() == DataType.BOOLEAN ? null : "Name a Boolean tag.";
    } else if (tag.type().carrier() != source.type().carrier()
        && !(isCountable(source.type())
            && (isCountable(tag.type()) || tag.type() == DataType.STRING))) {
      remedy = "Give it the type " + source.type() + ".";
    }
    if (remedy != null) {
      throw new IllegalArgumentException(
          tag.name() + " cannot show " + source.name() + ". " + remedy);
    }
  }

  private static boolean isCountable(DataType type) {
    return type.isNumeric() || type == DataType.BOOLEAN;
  }

  private Supplier<TagValue> of(SimulatedTag tag, TagForm form) {
    TagValue first = tag.value();
    if (form instanceof TagForm.Copy copy) {
      return () -> converted(tags.get(copy.tag()), tag, first);
    }
    if (form instanceof TagForm.Elements elements) {
      return () ->
          new TagValue.Array(
              elements.tags().stream().map(name -> converted(tags.get(name), tag, first)).toList());
    }
    if (form instanceof TagForm.Bits bits) {
      long others = (long) tag.number();
      return () -> word(tag.spec().type(), others, bits);
    }
    if (form instanceof TagForm.States states && states.follows() != null) {
      SimulatedTag followed = tags.get(states.follows().tag());
      TagValue on = new TagValue.Numeric((double) states.numberOf(states.follows().whenTrue()));
      TagValue off = new TagValue.Numeric((double) states.numberOf(states.follows().whenFalse()));
      return () -> followed.flag() ? on : off;
    }
    return () -> member(form);
  }

  private TagValue word(DataType type, long others, TagForm.Bits bits) {
    long word = others;
    for (Map.Entry<Integer, String> bit : bits.tags().entrySet()) {
      long mask = 1L << bit.getKey();
      word = tags.get(bit.getValue()).flag() ? word | mask : word & ~mask;
    }
    // The highest bit of a signed type is its sign.
    long signed =
        switch (type) {
          case SBYTE -> (byte) word;
          case INT16 -> (short) word;
          case INT32 -> (int) word;
          default -> word;
        };
    return new TagValue.Numeric((double) signed);
  }

  private TagValue member(TagForm form) {
    if (form instanceof TagForm.Members structure) {
      Map<String, TagValue> members = new LinkedHashMap<>();
      structure.members().forEach((name, member) -> members.put(name, member(member)));
      return new TagValue.Structure(members);
    }
    SimulatedTag source = tags.get(((TagForm.Copy) form).tag());
    // Inside a structure, only a data type can carry the names of an enumeration.
    return source.spec().form() instanceof TagForm.States && source.spec().type() != DataType.INT32
        ? source.value()
        : source.served();
  }

  private static TagValue converted(SimulatedTag source, SimulatedTag target, TagValue otherwise) {
    TagValue value = source.value();
    if (!isCountable(source.spec().type())) {
      return value;
    }
    double number = value instanceof TagValue.Flag flag ? (flag.value() ? 1 : 0) : source.number();
    if (target.spec().type() != DataType.STRING) {
      return target.valueOf(number).orElse(otherwise);
    }
    String digits =
        source.spec().type() == DataType.FLOAT
            ? Float.toString((float) number)
            : Double.toString(number);
    if (!Double.isFinite(number)) {
      return new TagValue.Text(digits);
    }
    Integer decimals = target.spec().decimals();
    BigDecimal exact = new BigDecimal(digits);
    return new TagValue.Text(
        (decimals == null
                ? exact.stripTrailingZeros()
                : exact.setScale(decimals, RoundingMode.HALF_EVEN))
            .toPlainString());
  }
}
