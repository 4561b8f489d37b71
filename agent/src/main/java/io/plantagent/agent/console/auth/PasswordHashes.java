package io.plantagent.agent.console.auth;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** Slow, salted password hashes, and random tokens. */
public final class PasswordHashes {
  /** OWASP's figure for PBKDF2 with SHA-256, which needs no memory that an edge box lacks. */
  public static final int ROUNDS = 600_000;

  /** Matches no password. */
  public static final String NONE = "none";

  private static final Pattern HASH =
      Pattern.compile("pbkdf2-sha256\\$([1-9]\\d{0,7})\\$([\\w-]+)\\$([\\w-]+)");
  private static final SecureRandom RANDOM = new SecureRandom();

  private PasswordHashes() {}

  public static String hash(String password, int rounds) {
    String salt = token();
    return "pbkdf2-sha256$" + rounds + "$" + salt + "$" + derive(password, salt, rounds);
  }

  /** Takes as long for a hash that matches nothing, so that time does not tell who exists. */
  static boolean matches(String password, String hash) {
    Matcher parts = HASH.matcher(hash);
    if (!parts.matches()) {
      String unused = derive(password, hash, ROUNDS);
      return false;
    }
    return same(derive(password, parts.group(2), Integer.parseInt(parts.group(1))), parts.group(3));
  }

  public static String token() {
    byte[] bytes = new byte[24];
    RANDOM.nextBytes(bytes);
    return text(bytes);
  }

  /** Compares secrets in a time that does not depend on where they differ. */
  public static boolean same(@Nullable String given, String secret) {
    return given != null
        && MessageDigest.isEqual(
            given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
  }

  /** An input method may give full-width letters where a terminal gave plain ones. */
  static String derive(String password, String salt, int rounds) {
    char[] typed = Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
    try {
      return text(
          SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
              .generateSecret(
                  new PBEKeySpec(typed, ("$" + salt).getBytes(StandardCharsets.UTF_8), rounds, 256))
              .getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has PBKDF2", e);
    }
  }

  private static String text(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
