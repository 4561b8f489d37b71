package io.plantagent.config.plant;

/** A weakness of a server's security that a plant file accepts by name, under {@code allow}. */
public enum AllowedWeakness {
  BASIC256("Basic256"),
  BASIC128RSA15("Basic128Rsa15"),
  /** Messages are signed, and not encrypted. */
  SIGN_ONLY("signOnly"),
  /** Like {@link #EXPIRED}, only for a certificate that is trusted by its own fingerprint. */
  SMALL_KEY("smallKey"),
  EXPIRED("expired");

  private final String word;

  AllowedWeakness(String word) {
    this.word = word;
  }

  /** The name that files and flags use. */
  @Override
  public String toString() {
    return word;
  }
}
