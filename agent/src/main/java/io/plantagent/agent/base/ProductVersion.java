package io.plantagent.agent.base;

/** The product's version, which every decision records. */
public final class ProductVersion {
  public static final String CURRENT = JarResources.text("version.txt").strip();

  private ProductVersion() {}
}
