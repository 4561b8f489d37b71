package io.plantagent.connectors.opcua;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.plantagent.config.plant.KeyFiles;
import io.plantagent.config.text.Message;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcePEMDecryptorProviderBuilder;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;

/** Reads a certificate and its key from PEM, DER or PKCS #12 files. */
final class KeyFileReader {
  private static final Pattern PEM_CERTIFICATE =
      Pattern.compile("-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----");

  private KeyFileReader() {}

  static CertificateWithKey read(KeyFiles files) throws CredentialsException {
    CryptoProviderSetup.prepare();
    char[] password =
        files.password() == null ? new char[0] : files.password().reveal().toCharArray();
    Path file = files.certificate();
    byte[] bytes = CertificateFiles.read(file);
    List<X509Certificate> chain = certificates(bytes);
    if (chain.isEmpty() && files.key() == null) {
      return pkcs12(file, bytes, password);
    }
    if (chain.isEmpty()) {
      throw new CredentialsException(Message.of("link.noCertificateInFile", file));
    }
    Path keyFile = requireNonNullElse(files.key(), file);
    return paired(file, keyFile, chain, privateKey(keyFile, password));
  }

  private static List<X509Certificate> certificates(byte[] bytes) {
    // A PEM file may hold the key too, which the JDK's parser would stumble on.
    String blocks =
        PEM_CERTIFICATE
            .matcher(new String(bytes, ISO_8859_1))
            .results()
            .map(block -> block.group() + "\n")
            .collect(Collectors.joining());
    return CertificateFacts.parse(blocks.isEmpty() ? bytes : blocks.getBytes(ISO_8859_1));
  }

  private static CertificateWithKey pkcs12(Path file, byte[] bytes, char[] password)
      throws CredentialsException {
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(new ByteArrayInputStream(bytes), password);
      for (String alias : Collections.list(store.aliases())) {
        if (store.getKey(alias, password) instanceof PrivateKey key
            && store.getCertificateChain(alias) != null) {
          var chain = Stream.of(store.getCertificateChain(alias)).map(X509Certificate.class::cast);
          return paired(file, file, chain.toList(), key);
        }
      }
    } catch (IOException | GeneralSecurityException e) {
      throw new CredentialsException(Message.of("link.cannotOpenKeyStore", file));
    }
    throw new CredentialsException(Message.of("link.noKeyInFile", file));
  }

  private static PrivateKey privateKey(Path file, char[] password) throws CredentialsException {
    byte[] bytes = CertificateFiles.read(file);
    String text = new String(bytes, ISO_8859_1);
    try {
      PrivateKeyInfo key = text.contains("-----BEGIN") ? pem(text, password) : der(bytes, password);
      return new JcaPEMKeyConverter().getPrivateKey(key);
    } catch (IOException | PKCSException | RuntimeException e) {
      // The cause stays out: a parser's message may quote the key.
      throw new CredentialsException(Message.of("link.keyUnreadable", file));
    }
  }

  private static PrivateKeyInfo pem(String text, char[] password)
      throws IOException, PKCSException {
    try (var parser = new PEMParser(new StringReader(text))) {
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        if (block instanceof PrivateKeyInfo key) {
          return key;
        } else if (block instanceof PEMKeyPair pair) {
          return pair.getPrivateKeyInfo();
        } else if (block instanceof PKCS8EncryptedPrivateKeyInfo locked) {
          return unlock(locked, password);
        } else if (block instanceof PEMEncryptedKeyPair locked) {
          var opener =
              new JcePEMDecryptorProviderBuilder().setProvider(BouncyCastleProvider.PROVIDER_NAME);
          return locked.decryptKeyPair(opener.build(password)).getPrivateKeyInfo();
        }
      }
    }
    throw new IOException("no key");
  }

  private static PrivateKeyInfo der(byte[] bytes, char[] password)
      throws IOException, PKCSException {
    ASN1Sequence fields = ASN1Sequence.getInstance(bytes);
    if (!(fields.getObjectAt(0) instanceof ASN1Integer)) {
      return unlock(new PKCS8EncryptedPrivateKeyInfo(bytes), password);
    }
    boolean pkcs1 = fields.getObjectAt(1) instanceof ASN1Integer;
    var rsa = new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE);
    return pkcs1 ? new PrivateKeyInfo(rsa, fields) : PrivateKeyInfo.getInstance(fields);
  }

  private static PrivateKeyInfo unlock(PKCS8EncryptedPrivateKeyInfo locked, char[] password)
      throws PKCSException {
    return locked.decryptPrivateKeyInfo(
        new JcePKCSPBEInputDecryptorProviderBuilder()
            .setProvider(BouncyCastleProvider.PROVIDER_NAME)
            .build(password));
  }

  private static CertificateWithKey paired(
      Path file, Path keyFile, List<X509Certificate> chain, PrivateKey key)
      throws CredentialsException {
    X509Certificate certificate = chain.get(0);
    if (!CertificateFacts.hasStrongKey(certificate)) {
      throw new CredentialsException(Message.of("link.keyWeak", file));
    }
    if (!(key instanceof RSAKey rsa
        && rsa.getModulus().equals(((RSAKey) certificate.getPublicKey()).getModulus()))) {
      throw new CredentialsException(Message.of("link.keyMismatch", file));
    }
    return new CertificateWithKey(
        file, keyFile, chain, new KeyPair(certificate.getPublicKey(), key));
  }
}
