package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.AllowedWeakness;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;

/**
 * What a person needs to recognise a certificate.
 *
 * @param fingerprint SHA-256, as 64 lower-case hex digits
 * @param hosts the host names and addresses that it is valid for
 * @param needs the words of {@code allow} that a server needs while it shows this certificate
 */
public record ServerCertificate(
    String fingerprint,
    String subject,
    String issuer,
    List<String> hosts,
    Instant validFrom,
    Instant validUntil,
    List<AllowedWeakness> needs) {

  public ServerCertificate {
    hosts = List.copyOf(hosts);
    needs = List.copyOf(needs);
  }

  static ServerCertificate of(X509Certificate certificate) {
    return new ServerCertificate(
        CertificateFacts.fingerprint(certificate),
        CertificateFacts.printable(certificate.getSubjectX500Principal().getName()),
        CertificateFacts.printable(certificate.getIssuerX500Principal().getName()),
        CertificateFacts.hosts(certificate),
        certificate.getNotBefore().toInstant(),
        certificate.getNotAfter().toInstant(),
        List.copyOf(CertificateFacts.weaknesses(certificate, Instant.now())));
  }
}
