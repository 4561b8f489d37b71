package io.plantagent.connectors;

import java.util.OptionalDouble;

/** A tag's data type, and how it rounds a number. */
public enum TagType {
  BOOLEAN("Boolean", 0, 1),
  SBYTE("SByte", Byte.MIN_VALUE, Byte.MAX_VALUE),
  BYTE("Byte", 0, 255),
  INT16("Int16", Short.MIN_VALUE, Short.MAX_VALUE),
  UINT16("UInt16", 0, 65_535),
  INT32("Int32", Integer.MIN_VALUE, Integer.MAX_VALUE),
  UINT32("UInt32", 0, 4_294_967_295.0),
  // A double counts exactly only to 2^53.
  INT64("Int64", -0x1p53, 0x1p53),
  UINT64("UInt64", 0, 0x1p53),
  FLOAT("Float", -Float.MAX_VALUE, Float.MAX_VALUE),
  DOUBLE("Double", -Double.MAX_VALUE, Double.MAX_VALUE),
  DATE_TIME("DateTime", Double.NaN, Double.NaN),
  STRING("String", Double.NaN, Double.NaN),
  /** Arrays, structures and the rest. */
  OTHER("other", Double.NaN, Double.NaN);

  private final String word;
  private final double lowest;
  private final double highest;

  TagType(String word, double lowest, double highest) {
    this.word = word;
    this.lowest = lowest;
    this.highest = highest;
  }

  public boolean isNumeric() {
    return this != BOOLEAN && !Double.isNaN(lowest);
  }

  /** How many bits an integer of this type has; 0 for any other type. */
  public int bits() {
    return switch (this) {
      case SBYTE, BYTE -> 8;
      case INT16, UINT16 -> 16;
      case INT32, UINT32 -> 32;
      case INT64, UINT64 -> 64;
      default -> 0;
    };
  }

  /** The nearest number that a tag of this type can hold; empty past its range. */
  public OptionalDouble round(double value) {
    double rounded =
        switch (this) {
          case DOUBLE -> value;
          case FLOAT -> (float) value;
          default -> Math.rint(value);
        };
    return rounded >= lowest && rounded <= highest
        ? OptionalDouble.of(rounded + 0.0)
        : OptionalDouble.empty();
  }

  /** The number next to {@code held}, in the direction of {@code toward}, that this type holds. */
  public double next(double held, double toward) {
    return switch (this) {
      case DOUBLE -> Math.nextAfter(held, toward);
      case FLOAT -> Math.nextAfter((float) held, toward);
      default -> held + Math.signum(toward - held);
    };
  }

  /** The highest number that a counter of this type reaches in steps of one. */
  public long highestCount() {
    return (long) Math.min(highest, this == FLOAT ? 0x1p24 : 0x1p53);
  }

  /** OPC UA's name for the type. */
  @Override
  public String toString() {
    return word;
  }
}
