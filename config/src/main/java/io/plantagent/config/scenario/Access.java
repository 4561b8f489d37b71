package io.plantagent.config.scenario;

/** What clients may do with a tag. */
public enum Access {
  READ("read"),
  WRITE("write"),
  READ_WRITE("readWrite"),
  /** Writable by its AccessLevel, yet read-only by its UserAccessLevel. */
  WRITE_DENIED("writeDenied");

  private final String word;

  Access(String word) {
    this.word = word;
  }

  @Override
  public String toString() {
    return word;
  }
}
