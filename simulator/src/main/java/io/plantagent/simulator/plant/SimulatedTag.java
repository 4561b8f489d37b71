package io.plantagent.simulator.plant;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagForm;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.TagValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One value in the control system. Whoever owns the table serialises access. */
public final class SimulatedTag {
  private final TagSpec spec;
  private final Supplier<Instant> clock;
  private TagValue value;
  private @Nullable TagValue pin;
  private @Nullable Supplier<TagValue> derived;
  private List<SimulatedTag> sources = List.of();
  private boolean simulated;
  private boolean writtenByClient;
  private long changes;
  private long overrides;

  /** A scenario's disturbance: the value that it holds, or NaN, and what it adds. */
  private double held = Double.NaN;

  private double offset;
  private boolean showsDisturbance = true;
  private Instant sourceTime;

  SimulatedTag(TagSpec spec, Supplier<Instant> clock) {
    this.spec = spec;
    this.clock = clock;
    this.value = fit(firstValue(spec));
    this.sourceTime = clock.get();
  }

  public TagSpec spec() {
    return spec;
  }

  public TagValue value() {
    if (pin != null) {
      return pin;
    }
    return showsDisturbance && isDisturbed()
        ? valueOf(disturbed(undisturbed())).orElseGet(this::own)
        : own();
  }

  /** The value as a client gets it: an enumeration with its names, and an array in full. */
  public TagValue served() {
    if (spec.form() instanceof TagForm.States states) {
      return new TagValue.Enumerated((long) number(), states.names());
    }
    return spec.repeatsValue()
        ? new TagValue.Array(Collections.nCopies(spec.length(), value()))
        : value();
  }

  /** For a tag that shows others, the latest of theirs. */
  public Instant sourceTime() {
    if (sources.isEmpty() || pin != null) {
      return sourceTime;
    }
    return sources.stream()
        .map(SimulatedTag::sourceTime)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** From now on its value is worked out from other tags. */
  public void derive(Supplier<TagValue> formula, List<SimulatedTag> from) {
    derived = formula;
    sources = from;
    simulated = true;
  }

  public double number() {
    if (value() instanceof TagValue.Numeric numeric) {
      return numeric.value();
    }
    throw mismatch("a number");
  }

  public boolean flag() {
    if (value() instanceof TagValue.Flag flag) {
      return flag.value();
    }
    throw mismatch("true or false");
  }

  /**
   * The pinned or disturbed number if a process could really be there, else {@code otherwise}. So a
   * pin inside the range moves the plant, and one outside it is a false reading.
   */
  public double pinnedOr(double otherwise) {
    if (pin instanceof TagValue.Numeric n) {
      return possibleOr(n.value(), otherwise);
    }
    return isDisturbed() ? possibleOr(disturbed(otherwise), otherwise) : otherwise;
  }

  /**
   * Like {@link #pinnedOr}, for a stock that takes the result as its next state. An offset would
   * pile up there, so it only shows on the tag.
   */
  public double heldOr(double otherwise) {
    return possibleOr(pin instanceof TagValue.Numeric n ? n.value() : held, otherwise);
  }

  /** Whether the simulation publishes it. */
  public boolean isSimulated() {
    return simulated;
  }

  /** Overlays what is published: held at a value unless that is NaN, and then offset. */
  public void disturb(double heldAt, double offsetBy) {
    held = heldAt;
    offset = offsetBy;
    if (showsDisturbance) {
      sourceTime = clock.get();
    }
  }

  /** For a laboratory's result: a disturbance moves the process, and shows only once sampled. */
  public void hideDisturbances() {
    showsDisturbance = false;
  }

  /** What was last stored or published. A Boolean counts as 0 or 1. */
  public double undisturbed() {
    TagValue own = own();
    if (own instanceof TagValue.Flag flag) {
      return flag.value() ? 1 : 0;
    }
    return own instanceof TagValue.Numeric numeric ? numeric.value() : Double.NaN;
  }

  /** A number as this tag would hold it; empty if it cannot. */
  public Optional<TagValue> valueOf(double number) {
    TagValue next =
        spec.type() == DataType.BOOLEAN
            ? new TagValue.Flag(number != 0)
            : new TagValue.Numeric(number);
    return holds(next) ? Optional.of(fit(next)) : Optional.empty();
  }

  /** A new sample from the simulation, which a pin hides. */
  public void publish(TagValue sample) {
    simulated = true;
    store(sample);
  }

  public void publish(double sample) {
    publish(new TagValue.Numeric(sample));
  }

  /** Gives what the simulation last published a new timestamp. A time in it is converted. */
  public void publishAgain(UnaryOperator<Instant> convert) {
    if (simulated && derived == null) {
      store(
          value instanceof TagValue.Moment moment
              ? new TagValue.Moment(convert.apply(moment.value()))
              : value);
    }
  }

  public void store(TagValue next) {
    change(next);
    overrides++;
    writtenByClient = false;
  }

  /** Stores what a client has sent. */
  public void write(TagValue next) {
    change(next);
    writtenByClient = true;
  }

  /** Stores its first value again. */
  public void reset() {
    store(firstValue(spec));
  }

  /** How often it has been given a value, even the same one. */
  public long changes() {
    return changes;
  }

  /** How many of its changes did not come from a client. */
  public long overrides() {
    return overrides;
  }

  /** False once the plant, a disturbance or a test has set it. */
  public boolean isWrittenByClient() {
    return writtenByClient;
  }

  /** Stores a value, or pins it where the simulation would overwrite it. */
  public void force(TagValue next) {
    if (spec.form() instanceof TagForm.Elements || spec.form() instanceof TagForm.Members) {
      throw new IllegalArgumentException(spec.name() + " only shows other tags. Set one of those.");
    }
    if (simulated) {
      pin = fit(next);
      sourceTime = clock.get();
    } else {
      store(next);
    }
  }

  public void release() {
    if (pin != null) {
      pin = null;
      sourceTime = clock.get();
    }
  }

  /** Whether the tag's type can hold the value, after rounding. */
  public boolean holds(TagValue next) {
    return switch (spec.type().carrier()) {
      case BOOLEAN -> next instanceof TagValue.Flag;
      case STRING, BYTE_STRING -> next instanceof TagValue.Text;
      case DATE_TIME -> next instanceof TagValue.Moment;
      default -> next instanceof TagValue.Numeric n && spec.type().holds(n.value());
    };
  }

  private TagValue own() {
    return derived == null ? value : derived.get();
  }

  private void change(TagValue next) {
    value = fit(next);
    sourceTime = clock.get();
    changes++;
  }

  private boolean isDisturbed() {
    return offset != 0 || !Double.isNaN(held);
  }

  private double disturbed(double natural) {
    return (Double.isNaN(held) ? natural : held) + offset;
  }

  private double possibleOr(double number, double otherwise) {
    Range range = spec.range();
    return range != null && range.contains(number) ? number : otherwise;
  }

  private TagValue fit(TagValue next) {
    if (!holds(next)) {
      throw mismatch(next.toString());
    }
    if (!(next instanceof TagValue.Numeric n)) {
      return next;
    }
    double number = n.value();
    if (spec.decimals() != null && Double.isFinite(number)) {
      number =
          BigDecimal.valueOf(number)
              .setScale(spec.decimals(), RoundingMode.HALF_EVEN)
              .doubleValue();
    }
    if (spec.type().carrier() != DataType.DOUBLE) {
      number = spec.type() == DataType.FLOAT ? (float) number : Math.rint(number) + 0.0;
    }
    return new TagValue.Numeric(number);
  }

  private IllegalArgumentException mismatch(String what) {
    return new IllegalArgumentException(
        spec.name() + " is of type " + spec.type() + ", which cannot hold " + what + ".");
  }

  private static TagValue firstValue(TagSpec spec) {
    return switch (spec.type().carrier()) {
      case BOOLEAN -> new TagValue.Flag(Boolean.parseBoolean(spec.value()));
      case STRING, BYTE_STRING -> new TagValue.Text(spec.value());
      case DATE_TIME -> new TagValue.Moment(Instant.parse(spec.value()));
      default -> new TagValue.Numeric(Double.parseDouble(spec.value()));
    };
  }
}
