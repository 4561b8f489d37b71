package io.plantagent.simulator.plant;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.TagValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Declares the tags of one plant. Each has two names: a bundled plant calls it {@code Cobalt.Flow},
 * and the twin of a loop calls it {@code purification.in.flow}.
 */
public final class PlantTags {
  private static final int LONGEST_PART = 90;
  private final TagTable table;
  private final String prefix;
  private final boolean isTwin;
  private final Map<String, String> names = new HashMap<>();

  private PlantTags(TagTable table, String plant, boolean isTwin) {
    this.table = table;
    this.prefix = plain(plant) + ".";
    this.isTwin = isTwin;
  }

  public static PlantTags bundled(TagTable table, String plant) {
    return new PlantTags(table, plant, false);
  }

  public static PlantTags ofLoop(TagTable table, String loop) {
    return new PlantTags(table, loop, true);
  }

  /** The tag of a loop's signal, such as {@code in.flow}. */
  public static String signal(String loop, String signal) {
    return plain(loop) + "." + plain(signal);
  }

  /** A loop or a material may have a name that no tag can have. */
  private static String plain(String name) {
    String plain = name.replace('*', '×').replaceAll("^\\.|\\.$|(?<=\\.)\\.", "_");
    return plain.length() <= LONGEST_PART
        ? plain
        : plain.substring(0, LONGEST_PART - 9) + "_" + Integer.toHexString(name.hashCode());
  }

  /** What the name of each of these tags starts with. */
  public String prefix() {
    return prefix;
  }

  public boolean isTwin() {
    return isTwin;
  }

  /** The whole name of the tag that a bundled plant calls {@code own}, such as {@code Flow}. */
  public String nameOf(String own) {
    return requireNonNull(names.get(own), own);
  }

  /** Empty if the plant has no such tag. */
  public Optional<String> find(String own) {
    return Optional.ofNullable(names.get(own));
  }

  public TagSpec spec(String own, String inTwin, DataType type) {
    String name = prefix + (isTwin ? plain(inTwin) : own);
    names.put(own, name);
    return TagSpec.of(name, type);
  }

  /** A twin's are Doubles, since the scale of its numbers is not known. */
  public TagSpec analog(String own, String inTwin, String unit, Range range, String description) {
    return spec(own, inTwin, isTwin ? DataType.DOUBLE : DataType.FLOAT)
        .withUnit(unit)
        .withRange(range.low(), range.high())
        .withDescription(description);
  }

  public SimulatedTag instrument(
      String own, String inTwin, String unit, Range range, String description) {
    return declare(analog(own, inTwin, unit, range, description).withAccess(Access.READ));
  }

  public SimulatedTag declare(TagSpec spec) {
    SimulatedTag tag = table.declare(spec);
    table.governBy(spec.name(), prefix + (isTwin ? "permit" : "Permit"));
    return tag;
  }

  /**
   * For a twin alone: a true value that no real plant shows. It is worked out only when it is read.
   */
  public void truth(String name, String unit, DoubleSupplier value) {
    if (isTwin) {
      declare(
              spec("true." + name, "true." + name, DataType.DOUBLE)
                  .withUnit(unit)
                  .withAccess(Access.READ)
                  .withDescription("A true value; no plant has this"))
          .derive(() -> new TagValue.Numeric(value.getAsDouble()), List.of());
    }
  }

  /** For a twin alone: {@code true.offSpecification}, which is 1 or 0. */
  public void offSpecification(BooleanSupplier isOff) {
    truth("offSpecification", "", () -> isOff.getAsBoolean() ? 1 : 0);
  }
}
