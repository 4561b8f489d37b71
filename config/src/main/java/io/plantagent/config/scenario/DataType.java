package io.plantagent.config.scenario;

/** The OPC UA data types that a simulated tag can declare. */
public enum DataType {
  BOOLEAN("Boolean", 1),
  SBYTE("SByte", 2),
  BYTE("Byte", 3),
  INT16("Int16", 4),
  UINT16("UInt16", 5),
  INT32("Int32", 6),
  UINT32("UInt32", 7),
  INT64("Int64", 8),
  UINT64("UInt64", 9),
  FLOAT("Float", 10),
  DOUBLE("Double", 11),
  STRING("String", 12),
  DATE_TIME("DateTime", 13),
  BYTE_STRING("ByteString", 15),
  /** Abstract; the tag holds a Double. */
  NUMBER("Number", 26),
  /** A subtype of Double. */
  DURATION("Duration", 290),
  /** A subtype of DateTime. */
  UTC_TIME("UtcTime", 294);

  private final String word;
  private final int id;

  DataType(String word, int id) {
    this.word = word;
    this.id = id;
  }

  /** The type's node id in OPC UA's own namespace. */
  public int id() {
    return id;
  }

  /** The built-in type that carries its values. */
  public DataType carrier() {
    return switch (this) {
      case NUMBER, DURATION -> DOUBLE;
      case UTC_TIME -> DATE_TIME;
      default -> this;
    };
  }

  /** Whether a number, once rounded, is within this type. Never, for a type that is no number. */
  public boolean holds(double number) {
    double whole = Math.rint(number);
    return switch (carrier()) {
      case SBYTE -> whole == (byte) whole;
      case INT16 -> whole == (short) whole;
      case INT32 -> whole == (int) whole;
      case BYTE -> whole >= 0 && whole < 0x1p8;
      case UINT16 -> whole >= 0 && whole < 0x1p16;
      case UINT32 -> whole >= 0 && whole < 0x1p32;
      // A double counts exactly only to 2^53.
      case INT64 -> Math.abs(whole) <= 0x1p53;
      case UINT64 -> whole >= 0 && whole <= 0x1p53;
      case FLOAT -> !Double.isFinite(number) || Float.isFinite((float) number);
      case DOUBLE -> true;
      default -> false;
    };
  }

  public boolean isNumeric() {
    return holds(0);
  }

  /** How many bits, from bit 0, a status word of this type can use. None, if it is no integer. */
  int usableBits() {
    return switch (this) {
      case SBYTE, BYTE -> 8;
      case INT16, UINT16 -> 16;
      case INT32, UINT32 -> 32;
      case INT64, UINT64 -> 53;
      default -> 0;
    };
  }

  /** OPC UA's name for the type. */
  @Override
  public String toString() {
    return word;
  }
}
