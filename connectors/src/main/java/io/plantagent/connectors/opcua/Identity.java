package io.plantagent.connectors.opcua;

import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;

/** A certificate with its issuers and its private key, and the file that it came from. */
record Identity(Path file, List<X509Certificate> chain, KeyPair keys) {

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
    Optional<String> fault = Certificates.dateFault(certificate(), Instant.now());
    if (fault.isPresent()) {
      throw new CredentialsException(
          "The certificate " + file + " " + fault.get() + ". Renew it, or correct the clock.");
    }
    return certificate();
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
