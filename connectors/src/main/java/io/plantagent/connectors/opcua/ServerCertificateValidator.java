package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.Message;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.PKIXCertPathBuilderResult;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a server's certificate is to be believed, before anything of ours is sent. Milo's
 * validator cannot trust one issued certificate without its authority, and takes any trusted server
 * for an authority.
 */
final class ServerCertificateValidator {
  private final ServerSettings server;
  private final TrustList trustList;

  ServerCertificateValidator(ServerSettings server, TrustList trustList) {
    this.server = server;
    this.trustList = trustList;
  }

  X509Certificate verify(EndpointDescription endpoint, SecurityWarnings warnings)
      throws LinkException, CredentialsException {
    List<X509Certificate> shown =
        CertificateFacts.parse(endpoint.getServerCertificate().bytesOrEmpty());
    if (shown.isEmpty()) {
      throw new LinkException(Message.of("link.serverCertificateUnreadable"));
    }
    ApplicationDescription application = endpoint.getServer();
    return verify(
        shown,
        application == null ? null : application.getApplicationUri(),
        Instant.now(),
        warnings);
  }

  X509Certificate verify(
      List<X509Certificate> shown,
      @Nullable String applicationUri,
      Instant now,
      SecurityWarnings warnings)
      throws LinkException, CredentialsException {
    X509Certificate certificate = shown.get(0);
    List<X509Certificate> trusted = trustList.trustedCertificates();
    boolean byFingerprint = trusted.contains(certificate);
    List<X509Certificate> path =
        byFingerprint ? List.of(certificate) : pathToAuthority(shown, trusted, now);
    List<Message> faults = new ArrayList<>();
    if (path.isEmpty()) {
      trustList.refuse(certificate);
      faults.add(
          Message.of(
              "link.serverUntrusted",
              CertificateFacts.fingerprint(certificate),
              trustList.trustedFolder()));
      List<X509Certificate> known =
          Stream.of(shown, trusted, trustList.issuerCertificates()).flatMap(List::stream).toList();
      IssuerChain.fault(certificate, known, trustList, now).ifPresent(faults::add);
    }
    if (trustList.revocationLists().stream().anyMatch(l -> path.stream().anyMatch(l::isRevoked))) {
      throw new LinkException(Message.of("link.serverCertificateRevoked"));
    }
    faults.addAll(dateAndKeyFaults(certificate, byFingerprint, now));
    List<Message> misfits = CertificatePurpose.faults(certificate, applicationUri);
    if (!byFingerprint && !path.isEmpty()) {
      faults.addAll(misfits);
      if (!misfits.isEmpty() || !CertificateFacts.weaknesses(certificate, now).isEmpty()) {
        // Only a refused certificate can be accepted by its fingerprint.
        trustList.refuse(certificate);
        faults.add(
            Message.of("certificate.onlyByFingerprint", CertificateFacts.fingerprint(certificate)));
      }
    }
    String host = server.host();

    List<String> hosts = CertificateFacts.hosts(certificate);
    if (server.checkHostName() && hosts.stream().noneMatch(name -> sameHost(name, host))) {
      faults.add(
          Message.of(
              "link.serverHostMismatch",
              hosts.isEmpty() ? Message.of("link.noHost") : Message.list(hosts),
              host));
    }
    if (!faults.isEmpty()) {
      throw new LinkException(Message.sentences(faults));
    }
    misfits.forEach(
        misfit -> warnings.add(misfit.then(Message.of("certificate.acceptedByFingerprint"))));
    watchDateAndKey(certificate, byFingerprint, warnings);
    warnings.addTimed(new RevocationListExpiry(trustList, path, now)::warningsAt);
    return certificate;
  }

  private List<Message> dateAndKeyFaults(
      X509Certificate certificate, boolean byFingerprint, Instant now) {
    Set<AllowedWeakness> needed = CertificateFacts.weaknesses(certificate, now);
    Set<AllowedWeakness> excused =
        needed.stream()
            .filter(word -> byFingerprint && server.allow().contains(word))
            .collect(Collectors.toSet());
    List<Message> faults = new ArrayList<>();
    if (!excused.contains(AllowedWeakness.EXPIRED)) {
      CertificateFacts.dateFault(certificate, now)
          .map(f -> Message.of("link.serverCertificateOutOfDate", f))
          .ifPresent(faults::add);
    }
    if (!excused.contains(AllowedWeakness.SMALL_KEY)
        && !CertificateFacts.hasStrongKey(certificate)) {
      faults.add(Message.of("link.serverKeyWeak"));
    }
    if (!excused.containsAll(needed)) {
      String setting = AllowSetting.with(server.allow(), needed);
      faults.add(
          byFingerprint
              ? Message.of("certificate.allowCertificate", setting)
              : Message.of("certificate.allowNeedsFingerprint", setting));
    }
    return faults;
  }

  private void watchDateAndKey(
      X509Certificate certificate, boolean byFingerprint, SecurityWarnings warnings) {
    if (!CertificateFacts.hasStrongKey(certificate)) {
      warnings.add(Message.of("certificate.smallKeyUsed", CertificateFacts.rsaBits(certificate)));
    }
    if (byFingerprint && server.allow().contains(AllowedWeakness.EXPIRED)) {
      Instant end = certificate.getNotAfter().toInstant();
      List<Message> expired = List.of(Message.of("certificate.expiredUsed", end));
      warnings.addTimed(now -> now.isAfter(end) ? expired : List.of());
    } else {
      warnings.watch(Message.of("link.serverCertificate"), certificate);
    }
  }

  /** The chain from the server's certificate up to a trusted authority, or empty. */
  private List<X509Certificate> pathToAuthority(
      List<X509Certificate> shown, List<X509Certificate> trusted, Instant now)
      throws CredentialsException {
    Set<TrustAnchor> authorities =
        trusted.stream()
            .filter(ServerCertificateValidator::isAuthority)
            .filter(authority -> CertificateFacts.dateFault(authority, now).isEmpty())
            .map(authority -> new TrustAnchor(authority, null))
            .collect(Collectors.toSet());
    if (authorities.isEmpty()) {
      return List.of();
    }
    List<X509Certificate> links = new ArrayList<>(shown);
    links.addAll(trustList.issuerCertificates());
    var target = new X509CertSelector();
    target.setCertificate(shown.get(0));
    try {
      var search = new PKIXBuilderParameters(authorities, target);
      // An expired certificate is refused for its date, and not for a chain that seems to be
      // missing.
      search.setDate(Collections.min(List.of(Date.from(now), shown.get(0).getNotAfter())));
      // The JDK would go to the network for this. The lists in the folder are checked apart.
      search.setRevocationEnabled(false);
      search.addCertStore(
          CertStore.getInstance("Collection", new CollectionCertStoreParameters(links)));
      var found = (PKIXCertPathBuilderResult) CertPathBuilder.getInstance("PKIX").build(search);
      return Stream.concat(
              found.getCertPath().getCertificates().stream().map(X509Certificate.class::cast),
              Stream.of(found.getTrustAnchor().getTrustedCert()))
          .toList();
    } catch (GeneralSecurityException e) {
      return List.of();
    }
  }

  /** Many servers' own certificates claim to be authorities. An application URI gives them away. */
  private static boolean isAuthority(X509Certificate certificate) {
    return certificate.getBasicConstraints() >= 0
        && CertificateUtil.getSanUri(certificate).isEmpty();
  }

  private static boolean sameHost(String named, String host) {
    if (!host.startsWith("[") || !named.contains(":")) {
      return named.equalsIgnoreCase(host);
    }
    try {
      // An IPv6 address has many spellings. Brackets rule out a look-up by name.
      return InetAddress.getByName("[" + named + "]").equals(InetAddress.getByName(host));
    } catch (UnknownHostException e) {
      return false;
    }
  }
}
