package io.plantagent.simulator.plant;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.TagValue;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One value in the control system. Whoever owns the table serialises access. */
public final class Tag {
  private final TagSpec spec;
  private final Supplier<Instant> clock;
  private TagValue value;
  private @Nullable TagValue pin;
  private boolean simulated;
  private Instant sourceTime;

  Tag(TagSpec spec, Supplier<Instant> clock) {
    this.spec = spec;
    this.clock = clock;
    this.value = fit(firstValue(spec));
    this.sourceTime = clock.get();
  }

  public TagSpec spec() {
    return spec;
  }

  public TagValue value() {
    return pin == null ? value : pin;
  }

  public Instant sourceTime() {
    return sourceTime;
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
   * The pinned number if a process could really be there, else {@code otherwise}. So a pin inside
   * the range moves the plant, and one outside it is an instrument that lies.
   */
  public double pinnedOr(double otherwise) {
    Range range = spec.range();
    return pin instanceof TagValue.Numeric n && range != null && range.contains(n.value())
        ? n.value()
        : otherwise;
  }

  /** A new sample from the simulation, which a pin hides. */
  public void publish(TagValue sample) {
    simulated = true;
    store(sample);
  }

  public void publish(double sample) {
    publish(new TagValue.Numeric(sample));
  }

  public void store(TagValue next) {
    value = fit(next);
    sourceTime = clock.get();
  }

  /** Stores a value, or pins it where the simulation would overwrite it. */
  public void force(TagValue next) {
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

  private TagValue fit(TagValue next) {
    if (!holds(next)) {
      throw mismatch(next.toString());
    }
    if (next instanceof TagValue.Numeric n && spec.type().carrier() != DataType.DOUBLE) {
      return new TagValue.Numeric(
          spec.type() == DataType.FLOAT ? (float) n.value() : Math.rint(n.value()) + 0.0);
    }
    return next;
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
