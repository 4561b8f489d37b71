package io.plantagent.connectors.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.config.plant.KeyFiles;
import io.plantagent.config.plant.Secret;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PKCS8Generator;
import org.bouncycastle.openssl.jcajce.JcaMiscPEMGenerator;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8EncryptorBuilder;
import org.bouncycastle.openssl.jcajce.JcePEMEncryptorBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CertificateStoreTest {
  private static final String PASSWORD = "zinc-dust-42";
  private static final URI ENDPOINT = URI.create("opc.tcp://127.0.0.1:4840");
  private static final ServerSettings SECURE =
      new ServerSettings(
          "plc",
          ENDPOINT,
          Security.STRONGEST,
          new ServerLogin.Anonymous(),
          Duration.ofSeconds(1),
          true);

  @TempDir Path folder;
  private TestCertificate site;
  private int files;

  @BeforeEach
  void issue() throws Exception {
    CryptoProviderSetup.prepare();
    site = TestCertificate.application("site", TestCertificate.authority("root", null));
  }

  @Test
  void makesNothingForAServerWithoutSecurity() throws Exception {
    CertificateStore.in(folder, null).check(ServerSettings.open("plc", ENDPOINT));

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void twoThatStartTogetherMakeOnePrivateKey() throws Exception {
    var other =
        new java.util.concurrent.FutureTask<>(
            () -> CertificateStore.in(folder, null).application());
    new Thread(other).start();

    CertificateWithKey own = CertificateStore.in(folder, null).application();

    assertThat(other.get().certificate()).isEqualTo(own.certificate());
    assertThat(own.applicationUri()).matches("urn:.+:plant-agent:\\p{XDigit}{8}");
    assertThat(folder.toFile().list()).containsExactly("own");
    assertThat(Files.getPosixFilePermissions(folder.resolve("own/plant-agent.key")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void aDamagedKeyIsReportedAndNotReplaced() throws Exception {
    Path key = folder.resolve("own/plant-agent.key");
    CertificateFiles.write(folder.resolve("own/plant-agent.der"), site.der());
    CertificateFiles.write(key, new byte[0]);

    assertThatThrownBy(() -> CertificateStore.in(folder, null).check(SECURE))
        .hasMessageContainingAll(key.toString(), "delete the folder");
    assertThat(key).isEmptyFile();
  }

  @Test
  void readsTheSitesCertificateInEveryUsualForm() throws Exception {
    PrivateKey key = site.keys().getPrivate();
    Path der = file(site.der());
    Path pem = pem(site.certificate());
    byte[] pkcs1 =
        PrivateKeyInfo.getInstance(key.getEncoded())
            .parsePrivateKey()
            .toASN1Primitive()
            .getEncoded();
    var traditional = new JcePEMEncryptorBuilder("AES-128-CBC").build(PASSWORD.toCharArray());
    Secret secret = new Secret(PASSWORD);

    for (KeyFiles form :
        List.of(
            new KeyFiles(der, file(key.getEncoded()), null),
            new KeyFiles(der, file(pkcs1), null),
            new KeyFiles(der, file(locked().generate().getContent()), secret),
            new KeyFiles(pem, pem(key), null),
            new KeyFiles(pem, pem(new JcaPKCS8Generator(key, null)), null),
            new KeyFiles(pem, pem(locked()), secret),
            new KeyFiles(pem, pem(new JcaMiscPEMGenerator(key, traditional)), secret),
            new KeyFiles(pem(key, site.certificate()), null, null),
            new KeyFiles(pkcs12(), null, secret))) {
      CertificateWithKey read = CertificateStore.in(folder, form).application();
      assertThat(read.certificate()).isEqualTo(site.certificate());
      assertThat(read.applicationUri()).isEqualTo("urn:works:site");
    }
    assertThat(folder.resolve("own")).doesNotExist();
  }

  @Test
  void namesWhatIsWrongWithTheSitesFilesButNeverThePassword() throws Exception {
    Path der = file(site.der());
    Path key = file(site.keys().getPrivate().getEncoded());
    TestCertificate root = TestCertificate.authority("root", null);
    TestCertificate weak = TestCertificate.application("plc", null, false, 1024);
    Secret wrong = new Secret("not-" + PASSWORD);
    Map<KeyFiles, String> mistakes =
        Map.of(
            new KeyFiles(folder.resolve("absent"), key, null), "absent: it does not exist",
            new KeyFiles(folder, key, null), "Cannot read " + folder,
            new KeyFiles(key, key, null), "holds no certificate",
            new KeyFiles(der, null, null), "Cannot read a private key",
            new KeyFiles(der, pem(locked()), wrong), "check its password",
            new KeyFiles(pkcs12(), null, wrong), "Check its password",
            new KeyFiles(der, pem(root.keys().getPrivate()), null), "does not belong",
            new KeyFiles(file(root.der()), pem(root.keys().getPrivate()), null),
                "no application URI",
            new KeyFiles(file(weak.der()), pem(weak.keys().getPrivate()), null), "2048 bits",
            new KeyFiles(file(new byte[5 << 20]), null, null), "over 4 MB");

    mistakes.forEach(
        (mistake, words) ->
            assertThatThrownBy(() -> CertificateStore.in(folder, mistake).check(SECURE))
                .isInstanceOf(CredentialsException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining(PASSWORD)
                .hasNoCause());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void warnsOfAKeyThatAnyoneMayReadAndThirtyDaysBeforeTheEnd() throws Exception {
    Path both = pem(site.certificate(), site.keys().getPrivate());
    Files.setPosixFilePermissions(both, PosixFilePermissions.fromString("rw-r--r--"));
    var warnings = new SecurityWarnings();
    warnings.use(Message.text("Ours"), KeyFileReader.read(new KeyFiles(both, null, null)));
    Instant end = site.certificate().getNotAfter().toInstant();

    assertThat(warnings.at(end.minus(Duration.ofDays(31))))
        .singleElement()
        .asString()
        .contains("chmod 600");
    assertThat(warnings.at(end.minus(Duration.ofDays(29))))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("Ours " + both + " expires at " + end);
  }

  private JcaPKCS8Generator locked() throws Exception {
    var cipher = new JceOpenSSLPKCS8EncryptorBuilder(PKCS8Generator.AES_256_CBC).setProvider("BC");
    return new JcaPKCS8Generator(
        site.keys().getPrivate(), cipher.setPassword(PASSWORD.toCharArray()).build());
  }

  private Path pkcs12() throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    X509Certificate[] chain = {site.certificate()};
    store.setKeyEntry("site", site.keys().getPrivate(), PASSWORD.toCharArray(), chain);
    var bytes = new ByteArrayOutputStream();
    store.store(bytes, PASSWORD.toCharArray());
    return file(bytes.toByteArray());
  }

  private Path pem(Object... blocks) throws IOException {
    var text = new StringWriter();
    try (var writer = new JcaPEMWriter(text)) {
      for (Object block : blocks) {
        writer.writeObject(block);
      }
    }
    return file(text.toString().getBytes(UTF_8));
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("file" + ++files), bytes);
  }
}
