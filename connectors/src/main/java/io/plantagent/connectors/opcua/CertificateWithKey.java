package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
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
        .orElseThrow(() -> new CredentialsException(Message.of("link.noApplicationUri", file)));
  }

  X509Certificate requireInDate() throws CredentialsException {
    Optional<Message> fault = CertificateFacts.dateFault(certificate(), Instant.now());
    if (fault.isPresent()) {
      throw new CredentialsException(Message.of("link.certificateOutOfDate", file, fault.get()));
    }
    return certificate();
  }

  /** A warning if other users of this machine may read the key. */
  Optional<Message> exposure() {
    try {
      return Files.getPosixFilePermissions(keyFile)
              .contains(java.nio.file.attribute.PosixFilePermission.OTHERS_READ)
          ? Optional.of(Message.of("link.keyExposed", keyFile))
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
