package io.plantagent.simulator.server;

import io.plantagent.config.scenario.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.jspecify.annotations.Nullable;

/** The server's key with its sound certificate, and flawed ones for the same key. */
final class ServerKeys {
  static final String APPLICATION_URI = "urn:plant-agent:simulator:server";
  private static final String CERTIFICATE_FILE = "server.der";
  private static final String KEY_FILE = "server.key";

  static {
    // Milo asks for the signature of Aes256_Sha256_RsaPss by a name that the JDK does not know.
    if (Security.getProvider(BouncyCastleProvider.PROVIDER_NAME) == null) {
      Security.addProvider(new BouncyCastleProvider());
    }
  }

  private final KeyPair keys;
  private final X509Certificate sound;
  private final Map<Fault.BadCertificate.Flaw, X509Certificate> flawed =
      new EnumMap<>(Fault.BadCertificate.Flaw.class);

  private ServerKeys(KeyPair keys, X509Certificate sound) {
    this.keys = keys;
    this.sound = sound;
  }

  /** Those kept in the folder, or else new ones. */
  static ServerKeys open(@Nullable Path folder) throws IOException {
    if (folder == null || !Files.exists(folder.resolve(CERTIFICATE_FILE))) {
      return renew(folder);
    }
    try {
      X509Certificate certificate =
          CertificateUtil.decodeCertificate(Files.readAllBytes(folder.resolve(CERTIFICATE_FILE)));
      PrivateKey key =
          KeyFactory.getInstance("RSA")
              .generatePrivate(
                  new PKCS8EncodedKeySpec(Files.readAllBytes(folder.resolve(KEY_FILE))));
      if (!(certificate.getPublicKey() instanceof RSAKey shown
          && shown.getModulus().equals(((RSAKey) key).getModulus()))) {
        throw new GeneralSecurityException("the key is not the certificate's");
      }
      return new ServerKeys(new KeyPair(certificate.getPublicKey(), key), certificate);
    } catch (UaException | GeneralSecurityException | IOException e) {
      throw new IOException(
          "Cannot use %s and %s in %s (%s). Delete both to get new ones."
              .formatted(CERTIFICATE_FILE, KEY_FILE, folder, e.getMessage()),
          e);
    }
  }

  /** New ones, which replace any in the folder. */
  static ServerKeys renew(@Nullable Path folder) throws IOException {
    try {
      KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
      X509Certificate certificate = sign(keys, -1, 3650, true);
      if (folder != null) {
        save(folder, keys.getPrivate().getEncoded(), certificate.getEncoded());
      }
      return new ServerKeys(keys, certificate);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java cannot make an RSA key.", e);
    }
  }

  KeyPair keys() {
    return keys;
  }

  X509Certificate certificate(Fault.BadCertificate.@Nullable Flaw flaw) {
    return flaw == null ? sound : flawed.computeIfAbsent(flaw, this::signFlawed);
  }

  private X509Certificate signFlawed(Fault.BadCertificate.Flaw flaw) {
    return switch (flaw) {
      case SMALL_KEY, WRONG_URI, WRONG_KEY_USAGE -> throw new UnsupportedOperationException();
      case EXPIRED -> sign(keys, -365, -1, true);
      case NEAR_EXPIRY -> sign(keys, -365, 5, true);
      case NOT_YET_VALID -> sign(keys, 5, 365, true);
      case WRONG_HOST -> sign(keys, -1, 365, false);
    };
  }

  private static X509Certificate sign(KeyPair keys, int fromDay, int toDay, boolean rightHost) {
    Instant now = Instant.now();
    try {
      return new SelfSignedCertificateGenerator()
          .generateSelfSigned(
              keys,
              Date.from(now.plus(Duration.ofDays(fromDay))),
              Date.from(now.plus(Duration.ofDays(toDay))),
              "plant-agent simulator",
              "plant-agent",
              null,
              null,
              null,
              null,
              APPLICATION_URI,
              List.of(rightHost ? "localhost" : "elsewhere.invalid"),
              rightHost ? List.of(LoopbackPort.HOST) : List.of(),
              "SHA256withRSA");
    } catch (Exception e) {
      throw new IllegalStateException("This Java cannot sign a certificate.", e);
    }
  }

  private static void save(Path folder, byte[] key, byte[] certificate) throws IOException {
    try {
      Files.createDirectories(folder);
      Path keyFile = folder.resolve(KEY_FILE);
      // The certificate goes first and comes last, so that a half-written pair is made afresh.
      Files.deleteIfExists(folder.resolve(CERTIFICATE_FILE));
      Files.deleteIfExists(keyFile);
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            keyFile,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      Files.write(keyFile, key);
      Files.write(folder.resolve(CERTIFICATE_FILE), certificate);
    } catch (IOException e) {
      throw new IOException(
          "Cannot keep the server's key in " + folder + ". Name a folder that you can write to.",
          e);
    }
  }
}
