package io.plantagent.connectors.opcua;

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
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;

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

  X509Certificate verify(EndpointDescription endpoint) throws LinkException, CredentialsException {
    List<X509Certificate> shown =
        CertificateFacts.parse(endpoint.getServerCertificate().bytesOrEmpty());
    if (shown.isEmpty()) {
      throw new LinkException(Message.of("link.serverCertificateUnreadable"));
    }
    return verify(shown, Instant.now());
  }

  X509Certificate verify(List<X509Certificate> shown, Instant now)
      throws LinkException, CredentialsException {
    X509Certificate certificate = shown.get(0);
    List<X509Certificate> trusted = trustList.trustedCertificates();
    List<X509Certificate> path =
        trusted.contains(certificate) ? List.of(certificate) : pathToAuthority(shown, trusted, now);
    List<Message> faults = new ArrayList<>();
    if (path.isEmpty()) {
      trustList.refuse(certificate);
      faults.add(
          Message.of(
              "link.serverUntrusted",
              CertificateFacts.fingerprint(certificate),
              trustList.trustedFolder()));
    }
    CertificateFacts.dateFault(certificate, now)
        .map(f -> Message.of("link.serverCertificateOutOfDate", f))
        .ifPresent(faults::add);
    if (trustList.revocationLists().stream().anyMatch(l -> path.stream().anyMatch(l::isRevoked))) {
      faults.add(Message.of("link.serverCertificateRevoked"));
    }
    if (!CertificateFacts.hasStrongKey(certificate)) {
      faults.add(Message.of("link.serverKeyWeak"));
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
    return certificate;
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
      search.setDate(Date.from(now));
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
