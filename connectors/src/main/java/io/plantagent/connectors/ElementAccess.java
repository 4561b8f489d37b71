package io.plantagent.connectors;

/** What reading shows of whether one element of an array can be written alone. Best first. */
public enum ElementAccess {
  /** The server answered for the one element that it was asked for. */
  SHOWN,
  /** The element cannot be read alone, and nothing showed that the server ignores an index. */
  UNKNOWN,
  /** The array can be read but has no value now, so no element is written until it has one. */
  NO_VALUE,
  /** The server ignores the index, so no element is written. */
  IGNORED
}
