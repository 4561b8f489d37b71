package io.plantagent.connectors.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.config.plant.ServerSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrustTest {
  @TempDir Path folder;
  private TrustList trust;
  private TestCertificate root;

  @BeforeEach
  void start() throws Exception {
    trust = CertificateStore.in(folder, null).trustList();
    root = TestCertificate.authority("root", null);
  }

  @Test
  void anIssuedCertificateCanBeAcceptedAloneByAnySpellingOfItsFingerprint() throws Exception {
    TestCertificate plc = TestCertificate.application("plc", root);
    assertRefused("is not trusted", plc);
    ServerCertificate listed = trust.refused().get(0);
    assertThat(listed.subject()).isEqualTo("CN=plc");
    assertThat(listed.issuer()).isEqualTo("CN=root");
    assertThat(listed.hosts()).contains("plc.example", "10.0.0.7");

    String pasted = listed.fingerprint().toUpperCase(Locale.ROOT).replaceAll("(..)(?=.)", "$1:");
    assertThat(trust.accept(pasted)).contains(listed);
    assertThat(trust.accept(listed.fingerprint())).contains(listed);

    assertThat(verify("PLC.example", Instant.now(), plc)).isEqualTo(plc.certificate());
    assertThat(trust.trusted()).containsExactly(listed);
    assertRefused("is not trusted", TestCertificate.application("plc", root));
  }

  @Test
  void acceptsNothingThatWasNotShown() throws Exception {
    assertThat(trust.accept("0".repeat(64))).isEmpty();
    assertThatThrownBy(() -> trust.accept("abc")).hasMessageContaining("64 hex digits");
    assertThat(trust.refused()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void trustsWhatAnAuthorityIssuedUntilItIsRevoked() throws Exception {
    TestCertificate site = TestCertificate.authority("site", root);
    TestCertificate plc = TestCertificate.application("plc", site);
    put("trusted/notes.txt", "not a certificate".getBytes(UTF_8));
    put("issuers/site.der", site.der());
    assertRefused("is not trusted", plc);

    put("trusted/certs/root.der", root.der());
    assertThat(verify("10.0.0.7", Instant.now(), plc)).isEqualTo(plc.certificate());
    Files.delete(folder.resolve("issuers/site.der"));
    assertThat(verify("[fd00:0::7]", Instant.now(), plc, site)).isEqualTo(plc.certificate());

    put("trusted/crl/list.crl", root.revoke(site));
    assertRefused("is revoked", plc, site);
    put("trusted/crl/list.crl", site.revoke(plc));
    assertRefused("is revoked", plc, site);
    put("trusted/crl/list.crl", new byte[] {0x30, 3, 1});
    assertRefused("list.crl is damaged", plc, site);
  }

  @Test
  void aTrustedServerIsNoAuthorityEvenIfItSaysSo() throws Exception {
    TestCertificate boastful = TestCertificate.application("site", null, true, 2048);
    put("trusted/site.der", boastful.der());

    assertThat(verify("plc.example", Instant.now(), boastful)).isEqualTo(boastful.certificate());
    assertRefused("is not trusted", TestCertificate.application("plc", boastful), boastful);
  }

  @Test
  void aTrustedCertificateMustStillFit() throws Exception {
    TestCertificate plc = TestCertificate.application("plc", null);
    TestCertificate weak = TestCertificate.application("plc", null, false, 1024);
    put("trusted/plc.der", plc.der());
    put("trusted/weak.der", weak.der());
    Instant now = Instant.now();

    assertThatThrownBy(() -> verify("10.0.0.8", now, plc)).hasMessageContaining("not 10.0.0.8");
    assertThatThrownBy(() -> verify("plc.example", now.plus(Duration.ofDays(365)), plc))
        .hasMessageContaining("expired at");
    assertThatThrownBy(() -> verify("plc.example", now.minus(Duration.ofDays(2)), plc))
        .hasMessageContaining("not valid before");
    assertRefused("2048 bits", weak);
  }

  @Test
  void keepsOnlySoManyRefusedCertificatesAndAlwaysTheNewest() throws Exception {
    TestCertificate newest = null;
    for (int i = 0; i < TrustList.MOST_REFUSED + 3; i++) {
      newest = TestCertificate.application("plc", null);
      trust.refuse(newest.certificate());
      trust.refuse(newest.certificate());
    }

    assertThat(trust.refused())
        .hasSize(TrustList.MOST_REFUSED)
        .contains(ServerCertificate.of(newest.certificate()));
  }

  private void assertRefused(String why, TestCertificate... shown) {
    assertThatThrownBy(() -> verify("plc.example", Instant.now(), shown)).hasMessageContaining(why);
  }

  /** The host is only compared with the certificate's. Nothing connects to it. */
  private X509Certificate verify(String host, Instant now, TestCertificate... shown)
      throws Exception {
    var server = ServerSettings.open("plc", URI.create("opc.tcp://" + host + ":4840"));
    return new ServerCertificateValidator(server, trust)
        .verify(Stream.of(shown).map(TestCertificate::certificate).toList(), now);
  }

  private void put(String name, byte[] bytes) throws IOException {
    CertificateFiles.write(folder.resolve(name), bytes);
  }
}
