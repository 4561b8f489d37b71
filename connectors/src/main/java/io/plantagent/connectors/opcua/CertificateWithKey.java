package io.plantagent.connectors.opcua;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;

/** A certificate with its issuers and its private key, and the files that they came from. */
record CertificateWithKey(Path file, Path keyFile, List<X509Certificate> chain, KeyPair keys) {

  X509Certificate certificate() {
    return chain.get(0);
  }

  /** Servers refuse a client whose URI differs from its certificate's, so there is one source. */
  String applicationUri() throws CredentialsException {
    return CertificateUtil.getSanUri(certificate())
        .orElseThrow(
            () ->
                new CredentialsException(
                    "The certificate "
                        + file
                        + " has no application URI. Have it issued with a URI among its subject"
                        + " alternative names, such as urn:HOST:plant-agent."));
  }

  X509Certificate requireInDate() throws CredentialsException {
    Optional<String> fault = CertificateFacts.dateFault(certificate(), Instant.now());
    if (fault.isPresent()) {
      throw new CredentialsException(
          "The certificate " + file + " " + fault.get() + ". Renew it, or correct the clock.");
    }
    return certificate();
  }

  /** A warning if other users of this machine may read the key. */
  Optional<String> exposure() {
    try {
      return Files.getPosixFilePermissions(keyFile)
              .contains(java.nio.file.attribute.PosixFilePermission.OTHERS_READ)
          ? Optional.of("Any user may read the key " + keyFile + ". Run `chmod 600` on it.")
          : Optional.empty();
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
