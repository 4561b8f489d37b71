package io.plantagent.config.plant;

/** How a connection is protected. Every choice but {@link #NONE} signs and encrypts. */
public enum Security {
  /** The strongest SignAndEncrypt policy on offer, or a refusal. */
  STRONGEST("strongest"),
  AES256_SHA256_RSAPSS("Aes256_Sha256_RsaPss"),
  AES128_SHA256_RSAOAEP("Aes128_Sha256_RsaOaep"),
  BASIC256SHA256("Basic256Sha256"),
  NONE("none");

  private final String word;

  Security(String word) {
    this.word = word;
  }

  /** The name that files and flags use. */
  @Override
  public String toString() {
    return word;
  }
}
