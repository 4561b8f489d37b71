package io.plantagent.connectors.opcua;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What may need a person in the way a connection is protected. Filled while it is being made. */
final class SecurityWarnings {
  private static final Duration NOTICE = Duration.ofDays(30);

  private final Set<String> standing = new LinkedHashSet<>();
  private final Map<String, Instant> expiries = new LinkedHashMap<>();

  void add(String warning) {
    standing.add(warning);
  }

  void watch(String name, X509Certificate certificate) {
    expiries.put(name, certificate.getNotAfter().toInstant());
  }

  /** Refuses a certificate of ours that is out of date, and watches any other. */
  void use(String name, CertificateWithKey identity) throws CredentialsException {
    watch(name + " " + identity.file(), identity.requireInDate());
    identity.exposure().ifPresent(standing::add);
  }

  List<String> at(Instant now) {
    List<String> warnings = new ArrayList<>(standing);
    expiries.forEach(
        (name, end) -> {
          if (now.plus(NOTICE).isAfter(end)) {
            warnings.add(
                "%s %s at %s. Renew it: no new connection can be made after that."
                    .formatted(name, now.isAfter(end) ? "expired" : "expires", end));
          }
        });
    return warnings;
  }
}
