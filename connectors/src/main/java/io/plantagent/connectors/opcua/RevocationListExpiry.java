package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.security.auth.x500.X500Principal;
import org.slf4j.LoggerFactory;

/** Warns while the newest revocation list of one of a chain's issuers is out of date. */
final class RevocationListExpiry {
  private static final Duration READ_AGAIN_AFTER = Duration.ofSeconds(10);
  private final TrustList trustList;
  private final Set<X500Principal> issuers;
  private Map<String, Instant> ends;
  private Instant readAt;

  RevocationListExpiry(TrustList trustList, List<X509Certificate> chain, Instant now)
      throws CredentialsException {
    this.trustList = trustList;
    this.issuers =
        chain.stream().map(X509Certificate::getIssuerX500Principal).collect(Collectors.toSet());
    this.ends = endsOf(trustList.revocationLists(), issuers);
    this.readAt = now;
  }

  /** A connection outlasts many lists, so the folder is read again while one is out of date. */
  synchronized List<Message> warningsAt(Instant now) {
    if (ends.values().stream().anyMatch(now::isAfter)
        && Duration.between(readAt, now).abs().compareTo(READ_AGAIN_AFTER) >= 0) {
      readAt = now;
      try {
        ends = endsOf(trustList.revocationLists(), issuers);
      } catch (CredentialsException e) {
        LoggerFactory.getLogger(RevocationListExpiry.class)
            .debug("The old list's warning stands: {}", e.getMessage());
      }
    }
    return ends.entrySet().stream()
        .filter(end -> now.isAfter(end.getValue()))
        .map(
            end ->
                Message.of(
                    "certificate.revocationListExpired",
                    end.getKey(),
                    end.getValue(),
                    trustList.trustedFolder()))
        .toList();
  }

  private static Map<String, Instant> endsOf(List<X509CRL> lists, Set<X500Principal> issuers) {
    Map<String, Instant> ends = new TreeMap<>();
    for (X509CRL list : lists) {
      if (issuers.contains(list.getIssuerX500Principal())) {
        ends.merge(
            CertificateFacts.printable(list.getIssuerX500Principal().getName()),
            list.getNextUpdate() == null ? Instant.MAX : list.getNextUpdate().toInstant(),
            (one, other) -> one.isAfter(other) ? one : other);
      }
    }
    return ends;
  }
}
