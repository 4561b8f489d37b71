package io.plantagent.simulator.server;

import io.plantagent.config.plant.Secret;
import io.plantagent.config.scenario.ServerSecurity;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.CompositeValidator;
import org.eclipse.milo.opcua.sdk.server.identity.IdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.X509IdentityValidator;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.validation.CertificateValidationUtil;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which applications may connect, and who may log in. */
final class ClientAuthentication implements CertificateValidator {
  private static final Logger LOG = LoggerFactory.getLogger(ClientAuthentication.class);
  private static final long LARGEST_FILE_BYTES = 1 << 20;
  private static final int MOST_FILES = 1000;

  private final ServerSecurity security;

  ClientAuthentication(ServerSecurity security) {
    this.security = security;
  }

  @Override
  public void validateCertificateChain(
      List<X509Certificate> chain, @Nullable String applicationUri, String @Nullable [] hosts)
      throws UaException {
    X509Certificate client = chain.get(0);
    if (!security.trustedClients().isEmpty() && !listed(client, security.trustedClients())) {
      LOG.warn("Refused {}: it is not among trustedClients.", client.getSubjectX500Principal());
      throw new UaException(StatusCodes.Bad_SecurityChecksFailed);
    }
    if (applicationUri != null && security.checkApplicationUri()) {
      CertificateValidationUtil.checkApplicationUri(client, applicationUri);
    }
  }

  IdentityValidator logins() {
    // Milo itself refuses a kind of login that the endpoint does not offer.
    return new CompositeValidator(
        AnonymousIdentityValidator.INSTANCE,
        new UsernameIdentityValidator(
            login ->
                new Secret(login.getPassword()).equals(security.users().get(login.getUsername()))),
        new X509IdentityValidator(user -> listed(user, security.userCertificates())));
  }

  /** The logins on offer at an endpoint. Even on an open one, a password travels encrypted. */
  UserTokenPolicy[] tokenPolicies(SecurityPolicy endpoint) {
    String uri =
        (endpoint == SecurityPolicy.None ? SecurityPolicy.Basic256Sha256 : endpoint).getUri();
    List<UserTokenPolicy> policies = new ArrayList<>();
    if (security.anonymous()) {
      policies.add(new UserTokenPolicy("anonymous", UserTokenType.Anonymous, null, null, null));
    }
    if (!security.users().isEmpty()) {
      policies.add(new UserTokenPolicy("username", UserTokenType.UserName, null, null, uri));
    }
    if (!security.userCertificates().isEmpty()) {
      policies.add(new UserTokenPolicy("certificate", UserTokenType.Certificate, null, null, uri));
    }
    return policies.toArray(UserTokenPolicy[]::new);
  }

  private static boolean listed(X509Certificate certificate, List<Path> paths) {
    for (Path path : paths) {
      try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
        if (files.limit(MOST_FILES).anyMatch(file -> holds(file, certificate))) {
          return true;
        }
      } catch (IOException | UncheckedIOException e) {
        LOG.warn("Cannot list the certificates in {}: {}", path, e.getMessage());
      }
    }
    return false;
  }

  private static boolean holds(Path file, X509Certificate certificate) {
    try {
      return Files.isRegularFile(file)
          && Files.size(file) <= LARGEST_FILE_BYTES
          && CertificateUtil.decodeCertificates(Files.readAllBytes(file)).contains(certificate);
    } catch (IOException | UaException e) {
      LOG.debug("{} is not a certificate: {}", file, e.getMessage());
      return false;
    }
  }
}
