package io.plantagent.connectors.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.KeyFiles;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.KeyPair;
import java.security.NoSuchAlgorithmException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemWriter;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.slf4j.LoggerFactory;

/** The application certificate that the agent makes for itself, once. */
final class OwnCertificate {
  private static final String CERTIFICATE = "plant-agent.der";
  private static final String KEY = "plant-agent.key";
  private static final Duration LIFE = Duration.ofDays(3_653);

  /** A server whose clock is behind ours must not find it dated in the future. */
  private static final Duration BACKDATING = Duration.ofDays(2);

  private final Path folder;

  OwnCertificate(Path folder) {
    this.folder = folder;
  }

  KeyFiles files() {
    return new KeyFiles(folder.resolve(CERTIFICATE), folder.resolve(KEY), null);
  }

  /** Damaged files are reported, not replaced: every server would have to trust the new one. */
  synchronized CertificateWithKey readOrMake() throws CredentialsException {
    if (CertificateFiles.list(folder).isEmpty()) {
      try {
        make();
      } catch (IOException e) {
        throw CredentialsException.cannot(Message.of("link.makeCertificate", folder), e);
      }
    }
    try {
      return KeyFileReader.read(files());
    } catch (CredentialsException e) {
      throw new CredentialsException(Message.of("link.ownCertificateDamaged", e.reason(), folder));
    }
  }

  /** Both files appear by one rename, so two processes that start together share one pair. */
  private void make() throws IOException {
    Path parent = Files.createDirectories(requireNonNull(folder.getParent()));
    Path draft = Files.createTempDirectory(parent, ".own");
    try {
      KeyPair keys = newKeys();
      var pem = new StringWriter();
      try (var writer = new PemWriter(pem)) {
        writer.writeObject(new PemObject("PRIVATE KEY", keys.getPrivate().getEncoded()));
      }
      CertificateFiles.write(draft.resolve(KEY), pem.toString().getBytes(UTF_8));
      CertificateFiles.write(draft.resolve(CERTIFICATE), CertificateFacts.der(sign(keys)));
      Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
      LoggerFactory.getLogger(OwnCertificate.class)
          .info("Made the agent's certificate, {}.", files().certificate());
    } catch (IOException e) {
      if (!Files.exists(files().certificate())) {
        throw e;
      }
    } finally {
      Files.deleteIfExists(draft.resolve(KEY));
      Files.deleteIfExists(draft.resolve(CERTIFICATE));
      Files.deleteIfExists(draft);
    }
  }

  private static KeyPair newKeys() {
    try {
      return SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has RSA.", e);
    }
  }

  private static X509Certificate sign(KeyPair keys) throws IOException {
    String host = hostName();
    Instant now = Instant.now();
    String uri = "urn:" + host + ":plant-agent:" + UUID.randomUUID().toString().substring(0, 8);
    try {
      return new SelfSignedCertificateGenerator()
          .generateSelfSigned(
              keys,
              Date.from(now.minus(BACKDATING)),
              Date.from(now.plus(LIFE)),
              "plant-agent",
              "plant-agent",
              host,
              null,
              null,
              null,
              uri,
              List.of(host),
              List.of(),
              SelfSignedCertificateBuilder.SA_SHA256_RSA);
    } catch (Exception e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static String hostName() {
    try {
      String name = InetAddress.getLocalHost().getHostName();
      return name.matches("[A-Za-z0-9][A-Za-z0-9.-]{0,63}") ? name : "localhost";
    } catch (UnknownHostException e) {
      return "localhost";
    }
  }
}
