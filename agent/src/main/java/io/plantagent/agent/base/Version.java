package io.plantagent.agent.base;

/** The product's version, which every decision records. */
public final class Version {
  public static final String CURRENT = Resources.text("version.txt").strip();

  private Version() {}
}
