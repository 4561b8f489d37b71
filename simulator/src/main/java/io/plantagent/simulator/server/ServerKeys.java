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
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.CertIOException;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.jspecify.annotations.Nullable;

/** The server's key with its sound certificate, and flawed ones on demand. */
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
  private final Map<Fault.BadCertificate.Flaw, ServerStartSettings.Identity> flawed =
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
      KeyPair keys = newKeys(2048);
      X509Certificate certificate = sign(keys, -1, 3650, null);
      if (folder != null) {
        save(folder, keys.getPrivate().getEncoded(), certificate.getEncoded());
      }
      return new ServerKeys(keys, certificate);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java cannot encode a certificate.", e);
    }
  }

  ServerStartSettings.Identity identity(Fault.BadCertificate.@Nullable Flaw flaw) {
    return flaw == null
        ? new ServerStartSettings.Identity(keys, sound)
        : flawed.computeIfAbsent(flaw, this::withFlaw);
  }

  private ServerStartSettings.Identity withFlaw(Fault.BadCertificate.Flaw flaw) {
    KeyPair pair = flaw == Fault.BadCertificate.Flaw.SMALL_KEY ? newKeys(1024) : keys;
    return new ServerStartSettings.Identity(
        pair,
        switch (flaw) {
          case EXPIRED -> sign(pair, -365, -1, flaw);
          case NEAR_EXPIRY -> sign(pair, -365, 5, flaw);
          case NOT_YET_VALID -> sign(pair, 5, 365, flaw);
          case WRONG_HOST, SMALL_KEY, WRONG_URI, WRONG_KEY_USAGE -> sign(pair, -1, 365, flaw);
        });
  }

  private static KeyPair newKeys(int bits) {
    try {
      return SelfSignedCertificateGenerator.generateRsaKeyPair(bits);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java cannot make an RSA key.", e);
    }
  }

  private static X509Certificate sign(
      KeyPair keys, int fromDay, int toDay, Fault.BadCertificate.@Nullable Flaw flaw) {
    Instant now = Instant.now();
    boolean rightHost = flaw != Fault.BadCertificate.Flaw.WRONG_HOST;
    var generator =
        new SelfSignedCertificateGenerator() {
          @Override
          protected void addKeyUsage(X509v3CertificateBuilder builder) throws CertIOException {
            if (flaw == Fault.BadCertificate.Flaw.WRONG_KEY_USAGE) {
              builder.addExtension(Extension.keyUsage, false, new KeyUsage(KeyUsage.keyCertSign));
            } else {
              super.addKeyUsage(builder);
            }
          }
        };
    try {
      return generator.generateSelfSigned(
          keys,
          Date.from(now.plus(Duration.ofDays(fromDay))),
          Date.from(now.plus(Duration.ofDays(toDay))),
          "plant-agent simulator",
          "plant-agent",
          null,
          null,
          null,
          null,
          flaw == Fault.BadCertificate.Flaw.WRONG_URI
              ? "urn:plant-agent:another-application"
              : APPLICATION_URI,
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
