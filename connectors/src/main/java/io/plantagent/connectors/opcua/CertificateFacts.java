package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.text.Message;
import java.io.ByteArrayInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;

/** Facts about a certificate. */
final class CertificateFacts {

  private static final int FEWEST_KEY_BITS = 2048;
  private static final int FEWEST_SMALL_KEY_BITS = 1024;

  private CertificateFacts() {}

  /** Every certificate in PEM or DER bytes, or none if they hold anything else. */
  static List<X509Certificate> parse(byte[] bytes) {
    try {
      return CertificateFactory.getInstance("X.509")
          .generateCertificates(new ByteArrayInputStream(bytes))
          .stream()
          .map(X509Certificate.class::cast)
          .toList();
    } catch (CertificateException e) {
      return List.of();
    }
  }

  static byte[] der(X509Certificate certificate) {
    try {
      return certificate.getEncoded();
    } catch (CertificateEncodingException e) {
      throw new IllegalStateException("A parsed certificate always has an encoding.", e);
    }
  }

  static String fingerprint(X509Certificate certificate) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(der(certificate)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }

  static List<String> hosts(X509Certificate certificate) {
    return Stream.concat(
            CertificateUtil.getSanDnsNames(certificate).stream(),
            CertificateUtil.getSanIpAddresses(certificate).stream())
        .map(CertificateFacts::printable)
        .toList();
  }

  /** A stranger chose these words, and they go to a terminal and a log. */
  static String printable(String text) {
    return text.replaceAll("\\p{C}", "?");
  }

  static boolean hasStrongKey(X509Certificate certificate) {
    return rsaBits(certificate) >= FEWEST_KEY_BITS;
  }

  /** Zero for a key of another kind. */
  static int rsaBits(X509Certificate certificate) {
    return certificate.getPublicKey() instanceof RSAKey key ? key.getModulus().bitLength() : 0;
  }

  /** The words of {@code allow} that it needs. No word excuses a key below 1024 bits. */
  static Set<AllowedWeakness> weaknesses(X509Certificate certificate, Instant now) {
    Set<AllowedWeakness> all = EnumSet.noneOf(AllowedWeakness.class);
    if (!hasStrongKey(certificate) && rsaBits(certificate) >= FEWEST_SMALL_KEY_BITS) {
      all.add(AllowedWeakness.SMALL_KEY);
    }
    if (now.isAfter(certificate.getNotAfter().toInstant())) {
      all.add(AllowedWeakness.EXPIRED);
    }
    return all;
  }

  /** Why the certificate is out of date, as the end of a sentence. */
  static Optional<Message> dateFault(X509Certificate certificate, Instant now) {
    Instant from = certificate.getNotBefore().toInstant();
    Instant until = certificate.getNotAfter().toInstant();
    if (now.isBefore(from)) {
      return Optional.of(Message.of("link.notValidBefore", from));
    }
    return now.isAfter(until) ? Optional.of(Message.of("link.expiredAt", until)) : Optional.empty();
  }
}
