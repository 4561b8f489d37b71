package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.KeyFiles;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The agent's own certificate and the servers that it trusts. Files are read when they are needed,
 * and again for each connection, so a running agent follows changes to them.
 */
public final class CertificateStore {

  private final OwnCertificate own;
  private final TrustList trustList;
  private final @Nullable KeyFiles site;

  private CertificateStore(Path folder, @Nullable KeyFiles site) {
    this.own = new OwnCertificate(folder.resolve("own"));
    this.trustList = new TrustList(folder);
    this.site = site;
  }

  /**
   * Touches no file yet.
   *
   * @param siteCertificate the site's own application certificate; null to have one made
   */
  public static CertificateStore in(Path certificatesFolder, @Nullable KeyFiles siteCertificate) {
    return new CertificateStore(certificatesFolder.toAbsolutePath().normalize(), siteCertificate);
  }

  /**
   * Reads every key that {@code server} will need, so that a mistake shows at start-up. Makes the
   * agent's certificate if the server needs one and there is none.
   */
  public void check(ServerSettings server) throws CredentialsException {
    if (server.security() != Security.NONE) {
      application().applicationUri();
    }
    if (server.login() instanceof ServerLogin.Certificate login) {
      KeyFileReader.read(login.files());
    }
  }

  /** A certificate and its key, read as any other, in a store with an empty password for TLS. */
  public static KeyStore keyStore(KeyFiles files) throws CredentialsException {
    CertificateWithKey identity = KeyFileReader.read(files);
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry(
          "tls",
          identity.keys().getPrivate(),
          new char[0],
          identity.chain().toArray(X509Certificate[]::new));
      return store;
    } catch (IOException | GeneralSecurityException e) {
      throw new CredentialsException(Message.of("link.notAChain", files.certificate()));
    }
  }

  /** The certificate that servers must trust. It may not have been made yet. */
  public Path certificateFile() {
    return (site == null ? own.files() : site).certificate();
  }

  public TrustList trustList() {
    return trustList;
  }

  /**
   * Checks a single server's certificate without a session or a login, so that one that is not
   * trusted is kept among the refused.
   *
   * @return why the server or its certificate would be refused, if it would be
   */
  public Optional<Message> checkServerCertificate(ServerSettings server)
      throws CredentialsException {
    if (server.security() == Security.NONE) {
      return Optional.empty();
    }
    try {
      var attempt = new ConnectionAttempt(server, this, LinkTimeouts.of(server.timeout()));
      new ServerCertificateValidator(server, trustList)
          .verify(attempt.endpoint(attempt.address()), new SecurityWarnings());
      return Optional.empty();
    } catch (LinkException e) {
      return Optional.of(e.reason());
    }
  }

  CertificateWithKey application() throws CredentialsException {
    return site == null ? own.readOrMake() : KeyFileReader.read(site);
  }
}
