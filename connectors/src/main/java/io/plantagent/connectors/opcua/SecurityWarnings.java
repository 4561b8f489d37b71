package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What may need a person in the way a connection is protected. Filled while it is being made. */
final class SecurityWarnings {
  private static final Duration NOTICE = Duration.ofDays(30);

  private final Set<Message> standing = new LinkedHashSet<>();
  private final Map<Message, Instant> expiries = new LinkedHashMap<>();

  private final List<Function<Instant, List<Message>>> timed = new ArrayList<>();

  /** Adds warnings that depend on the time. */
  void addTimed(Function<Instant, List<Message>> warnings) {
    timed.add(warnings);
  }

  void add(Message warning) {
    standing.add(warning);
  }

  void watch(Message name, X509Certificate certificate) {
    expiries.put(name, certificate.getNotAfter().toInstant());
  }

  /** Refuses a certificate of ours that is out of date, and watches any other. */
  void use(Message name, CertificateWithKey certificate) throws CredentialsException {
    watch(
        Message.of("link.certificateInFile", name, certificate.file()),
        certificate.requireInDate());
    certificate.exposure().ifPresent(standing::add);
  }

  List<Message> at(Instant now) {
    List<Message> warnings = new ArrayList<>(standing);
    expiries.forEach(
        (name, end) -> {
          if (now.plus(NOTICE).isAfter(end)) {
            warnings.add(
                now.isAfter(end)
                    ? Message.of("link.certificateExpired", name, end)
                    : Message.of("link.certificateExpires", name, end));
          }
        });
    timed.forEach(source -> warnings.addAll(source.apply(now)));
    return warnings;
  }
}
