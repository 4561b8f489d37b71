package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Explains why an issued certificate does not lead to a trusted authority. It decides nothing. */
final class IssuerChain {
  private static final int MOST_ISSUERS = 8;

  private IssuerChain() {}

  /** The first issuer that is missing from {@code known} or is out of date, if there is one. */
  static Optional<Message> fault(
      X509Certificate certificate, List<X509Certificate> known, TrustList trustList, Instant now) {
    X509Certificate last = certificate;
    for (int i = 0; i < MOST_ISSUERS && !isIssuedBy(last, last); i++) {
      X509Certificate issued = last;
      String name = CertificateFacts.printable(issued.getIssuerX500Principal().getName());
      Optional<X509Certificate> issuer =
          known.stream()
              .filter(candidate -> isIssuedBy(issued, candidate))
              .min(
                  Comparator.comparing(
                      candidate -> CertificateFacts.dateFault(candidate, now).isPresent()));
      if (issuer.isEmpty()) {
        return Optional.of(
            Message.of("certificate.issuerMissing", name, trustList.issuersFolder()));
      }
      last = issuer.get();
      Optional<Message> dateFault = CertificateFacts.dateFault(last, now);
      if (dateFault.isPresent()) {
        return Optional.of(Message.of("certificate.issuerOutOfDate", name, dateFault.get()));
      }
    }
    return Optional.empty();
  }

  private static boolean isIssuedBy(X509Certificate certificate, X509Certificate issuer) {
    if (!certificate.getIssuerX500Principal().equals(issuer.getSubjectX500Principal())) {
      return false;
    }
    try {
      certificate.verify(issuer.getPublicKey());
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }
}
