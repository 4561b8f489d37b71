package io.plantagent.connectors.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrustTest {
  @TempDir Path folder;
  private TrustList trust;
  private TestCertificate root;
  private Set<AllowedWeakness> allow = Set.of();
  private SecurityWarnings warnings;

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

  @Test
  void aSmallOrExpiredCertificateNeedsItsWordAndItsOwnFingerprint() throws Exception {
    TestCertificate weak = TestCertificate.application("plc", root, false, 1024);
    Instant later = Instant.now().plus(Duration.ofDays(400));
    put("trusted/root.der", root.der());
    allow = Set.of(AllowedWeakness.SMALL_KEY, AllowedWeakness.EXPIRED);
    assertRefused("only when it is trusted by its own fingerprint", weak);
    assertThatThrownBy(() -> verify("plc.example", later, TestCertificate.application("plc", root)))
        .hasMessageContainingAll("expired at", "--accept")
        .hasMessageNotContaining("is not trusted");
    assertThat(trust.accept(CertificateFacts.fingerprint(weak.certificate()))).isPresent();
    verify("plc.example", later, weak);
    assertThat(warnings.at(later))
        .map(Object::toString)
        .satisfiesExactly(
            key -> assertThat(key).contains("1024 bits", "`smallKey`"),
            date -> assertThat(date).contains("`expired`"));
    assertThatThrownBy(() -> verify("plc.example", Instant.now().minus(Duration.ofDays(2)), weak))
        .hasMessageContaining("not valid before");
    allow = Set.of(AllowedWeakness.EXPIRED);
    assertRefused("set `allow: [smallKey, expired]`", weak);
    allow = Set.of(AllowedWeakness.SMALL_KEY);
    assertThatThrownBy(() -> verify("plc.example", later, weak))
        .hasMessageContaining("set `allow: [smallKey, expired]`");
    TestCertificate tiny = TestCertificate.application("plc", null, false, 768);
    put("trusted/tiny.der", tiny.der());
    assertRefused("2048 bits", tiny);
  }

  @Test
  void aWrongUriOrKeyUsageIsRefusedThroughAnAuthorityAndWarnedOfByFingerprint() throws Exception {
    put("trusted/root.der", root.der());
    int usual = TestCertificate.APPLICATION_USAGE;
    var misfits =
        Map.of(
            "URI urn:works:site, but the server gives urn:works:plc",
                TestCertificate.application("site", root),
            "lacks digitalSignature",
                TestCertificate.application("plc", root, false, 2048, 0, null),
            "lacks keyEncipherment",
                TestCertificate.application(
                    "plc", root, false, 2048, usual & ~KeyUsage.keyEncipherment, null),
            "lacks serverAuth",
                TestCertificate.application(
                    "plc", root, false, 2048, usual, KeyPurposeId.id_kp_clientAuth));
    for (var misfit : misfits.entrySet()) {
      assertRefused(misfit.getKey(), misfit.getValue());
      trust.accept(CertificateFacts.fingerprint(misfit.getValue().certificate()));
      verify("plc.example", Instant.now(), misfit.getValue());
      assertThat(warnings.at(Instant.now())).singleElement().asString().contains(misfit.getKey());
    }
    verify(
        "plc.example",
        Instant.now(),
        TestCertificate.application(
            "plc", root, false, 2048, usual, KeyPurposeId.id_kp_serverAuth));
    assertThat(warnings.at(Instant.now())).isEmpty();
  }

  @Test
  void namesAMissingIntermediate() throws Exception {
    put("trusted/root.der", root.der());
    assertRefused(
        "issuer CN=site is missing",
        TestCertificate.application("plc", TestCertificate.authority("site", root)));
    assertThatThrownBy(
            () -> verify("plc.example", Instant.now(), TestCertificate.application("plc", null)))
        .hasMessageNotContaining("missing");
  }

  @Test
  void warnsOfAnExpiredRevocationListUntilANewOneIsInTheFolder() throws Exception {
    Instant now = Instant.now();
    put("trusted/root.der", root.der());
    put("trusted/old.crl", root.emptyRevocationList(now.plusSeconds(60)));
    put(
        "trusted/unrelated.crl",
        TestCertificate.authority("site", null).emptyRevocationList(now.minusSeconds(60)));
    verify("plc.example", now, TestCertificate.application("plc", root));
    assertThat(warnings.at(now)).isEmpty();
    assertThat(warnings.at(now.plusSeconds(70)))
        .singleElement()
        .asString()
        .contains("revocation list of CN=root expired");
    put("trusted/new.crl", root.emptyRevocationList(now.plusSeconds(600)));
    assertThat(warnings.at(now.plusSeconds(80))).isEmpty();
  }

  private void assertRefused(String why, TestCertificate... shown) {
    assertThatThrownBy(() -> verify("plc.example", Instant.now(), shown)).hasMessageContaining(why);
  }

  /** The host is only compared with the certificate's. Nothing connects to it. */
  private X509Certificate verify(String host, Instant now, TestCertificate... shown)
      throws Exception {
    var server =
        new ServerSettings(
            "plc",
            List.of(URI.create("opc.tcp://" + host + ":4840")),
            Security.STRONGEST,
            new ServerLogin.Anonymous(),
            Duration.ofSeconds(1),
            true,
            ServerSettings.DEFAULT_TIMEOUT,
            allow);
    warnings = new SecurityWarnings();
    return new ServerCertificateValidator(server, trust)
        .verify(
            Stream.of(shown).map(TestCertificate::certificate).toList(),
            "urn:works:plc",
            now,
            warnings);
  }

  private void put(String name, byte[] bytes) throws IOException {
    CertificateFiles.write(folder.resolve(name), bytes);
  }
}
