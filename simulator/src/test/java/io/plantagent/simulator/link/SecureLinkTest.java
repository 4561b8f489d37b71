package io.plantagent.simulator.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.plant.AllowedWeakness;
import io.plantagent.config.plant.KeyFiles;
import io.plantagent.config.plant.Secret;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Fault.BadCertificate.Flaw;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ServerSecurity;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.WriteResult;
import io.plantagent.connectors.opcua.CertificateStore;
import io.plantagent.connectors.opcua.CredentialsException;
import io.plantagent.connectors.opcua.OpcUaLink;
import io.plantagent.connectors.opcua.ServerCertificate;
import io.plantagent.simulator.FaultyProxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecureLinkTest extends LinkFixture {
  private static final String PASSWORD = "zinc-dust-42";
  private static final ServerLogin ANONYMOUS = new ServerLogin.Anonymous();
  private static final ServerLogin USER = new ServerLogin.Password("agent", new Secret(PASSWORD));

  /** Keys are slow to make, so the tests share the server's and the agent's. */
  @TempDir static Path keys;

  @Override
  CertificateStore credentials() {
    Path own = keys.resolve("agent/own");
    return CertificateStore.in(
        folder, new KeyFiles(own.resolve("plant-agent.der"), own.resolve("plant-agent.key"), null));
  }

  @BeforeAll
  static void makeTheAgentsKey() throws CredentialsException {
    CertificateStore.in(keys.resolve("agent"), null)
        .check(settings(URI.create("opc.tcp://127.0.0.1:1"), Security.STRONGEST, ANONYMOUS, true));
  }

  @Test
  void asksForTrustThenTakesTheStrongestPolicyAndAsksAgainAfterARenewal() throws Exception {
    simulate(
        Scenario.still()
            .withSecurity(
                ServerSecurity.offering(
                    Security.NONE, Security.BASIC256SHA256, Security.AES256_SHA256_RSAPSS)));
    CertificateStore fresh = CertificateStore.in(folder, null);
    link =
        closeLater(
            new OpcUaLink(
                settings(simulator.endpoint(), Security.STRONGEST, ANONYMOUS, true), fresh, QUICK));
    Supplier<TagReading> setpoint = watch(SETPOINT);

    awaitDown("`plant-agent trust PLANT.yaml --accept " + fingerprint() + "`");
    assertThat(simulator.sessions()).isZero();
    assertThat(fresh.certificateFile()).exists();
    assertThat(fresh.trustList().refused())
        .extracting(ServerCertificate::fingerprint)
        .containsExactly(fingerprint());
    CertificateStore.in(folder, null).trustList().accept(fingerprint());

    assertThat(awaitUp().detail()).isEqualTo("Aes256_Sha256_RsaPss SignAndEncrypt, anonymous");
    assertThat(link.health().warnings()).isEmpty();
    assertThat(fresh.trustList().refused()).isEmpty();
    simulator.inject(new Fault.RenewedCertificate());
    awaitDown("--accept " + fingerprint());
    awaitStatus(setpoint, "no link");
    fresh.trustList().accept(fingerprint());
    awaitStatus(setpoint, "Good");
  }

  @Test
  void logsInByPasswordOrCertificateUnderEachPolicy() throws Exception {
    Path own = keys.resolve("agent/own");
    var user = new KeyFiles(own.resolve("plant-agent.der"), own.resolve("plant-agent.key"), null);
    serveTrusted(
        ServerSecurity.encrypted()
            .withUser("agent", PASSWORD)
            .withUserCertificates(user.certificate()));

    for (Security policy : ServerSecurity.encrypted().policies()) {
      for (ServerLogin login : List.of(USER, new ServerLogin.Certificate(user))) {
        linkWith(policy, login);
        assertThat(awaitUp().detail()).startsWith(policy + " SignAndEncrypt, user");
        assertThat(write(SETPOINT, -600).delivery()).isEqualTo(WriteResult.Delivery.ACCEPTED);
      }
    }
    linkWith(Security.STRONGEST, ANONYMOUS);
    awaitDown(
        "does not take an anonymous login here; it takes a `username` and `password` or a user");
    linkWith(Security.NONE, USER);
    awaitDown("Remove `security: none`");
  }

  @Test
  void aWrongPasswordIsNeitherShownNorLeavesSessionsBehind() throws Exception {
    serveTrusted(ServerSecurity.encrypted().withUser("agent", "another"));
    linkWith(Security.STRONGEST, USER);

    assertThat(awaitDown("refused the login as user agent").toString()).doesNotContain(PASSWORD);

    soon().during(Duration.ofMillis(700)).until(() -> simulator.sessions() <= 1);
  }

  @Test
  void neverFallsBack() throws Exception {
    serveTrusted(ServerSecurity.offering(Security.NONE).withUser("agent", PASSWORD));

    linkWith(Security.STRONGEST, USER);
    assertThat(awaitDown("The server offers no security.").detail()).contains("`security: none`");
    linkWith(Security.BASIC256SHA256, USER);
    awaitDown("Enable SignAndEncrypt with Basic256Sha256");
    assertThat(simulator.sessions()).isZero();
  }

  @Test
  void aPasswordWithoutSecurityWorksAndDrawsAWarning() {
    serve(ServerSecurity.open().withUser("agent", PASSWORD));
    linkWith(Security.NONE, USER);

    assertThat(awaitUp().warnings())
        .singleElement()
        .asString()
        .contains("nobody has checked")
        .doesNotContain(PASSWORD);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void saysWhereOurCertificateIsUntilTheServerTrustsIt() throws Exception {
    Path clients = Files.createDirectory(folder.resolve("clients"));
    serveTrusted(ServerSecurity.encrypted().withTrustedClients(clients));
    linkWith(Security.STRONGEST, ANONYMOUS);
    Path ours = credentials().certificateFile();

    assertThat(awaitDown("trust our certificate").detail()).contains(ours.toString());
    Files.copy(ours, clients.resolve("agent.der"));
    awaitUp();
  }

  @Test
  void trustDoesNotExcuseAWrongHostOrDate() throws Exception {
    serve(ServerSecurity.encrypted());
    linkWith(Security.STRONGEST, ANONYMOUS);

    show(Flaw.EXPIRED);
    assertThat(awaitDown("certificate expired at").detail()).doesNotContain("not trusted");
    show(Flaw.NEAR_EXPIRY);
    assertThat(awaitUp().warnings())
        .singleElement()
        .asString()
        .startsWith("The server's certificate expires at");
    show(Flaw.WRONG_HOST);
    soon().until(() -> link.health().detail().startsWith("The server's certificate names"));
    assertThat(link.health().detail()).contains("not 127.0.0.1", "`checkHostName: false`");
    link =
        closeLater(
            new OpcUaLink(
                settings(simulator.endpoint(), Security.STRONGEST, ANONYMOUS, false),
                credentials(),
                QUICK));
    awaitUp();
  }

  @Test
  void eachOldOfferNeedsItsWordAndIsWarnedOf() throws Exception {
    serveTrusted(ServerSecurity.encrypted().withUser("agent", PASSWORD));
    for (Fault.OldSecurity.Offer offer : Fault.OldSecurity.Offer.values()) {
      var fault = new Fault.OldSecurity(offer);
      simulator.inject(fault);
      AllowedWeakness word = AllowedWeakness.valueOf(offer.name());
      linkAllowing(simulator.endpoint(), EnumSet.complementOf(EnumSet.of(word)));
      awaitDown("`allow: " + EnumSet.allOf(AllowedWeakness.class) + "`");
      assertThat(simulator.sessions()).isZero();
      linkAllowing(simulator.endpoint(), EnumSet.of(word));
      assertThat(awaitUp().warnings()).singleElement().asString().contains(word.toString());
      assertThat(write(SETPOINT, -600).delivery()).isEqualTo(WriteResult.Delivery.ACCEPTED);
      simulator.clear(fault);
    }
    soon().until(() -> link.health().detail().startsWith("Aes256_Sha256_RsaPss SignAndEncrypt"));
    assertThat(link.health().warnings()).isEmpty();
  }

  @Test
  void aFlawedCertificateThatIsTrustedByFingerprintWorksWithAWarning() throws Exception {
    serve(ServerSecurity.encrypted().withUser("agent", PASSWORD));
    var warnings =
        Map.of(
            Flaw.SMALL_KEY,
            "`smallKey`",
            Flaw.EXPIRED,
            "`expired`",
            Flaw.WRONG_URI,
            "application URI",
            Flaw.WRONG_KEY_USAGE,
            "key usage");
    for (var warning : warnings.entrySet()) {
      show(warning.getKey());
      linkAllowing(
          simulator.endpoint(), EnumSet.of(AllowedWeakness.SMALL_KEY, AllowedWeakness.EXPIRED));
      assertThat(awaitUp().warnings()).singleElement().asString().contains(warning.getValue());
      assertThat(write(SETPOINT, -600).delivery()).isEqualTo(WriteResult.Delivery.ACCEPTED);
    }
  }

  @Test
  void readingsAndWritesGoOnWhileTheChannelIsRenewed() throws Exception {
    serveTrusted(
        ServerSecurity.encrypted()
            .withUser("agent", PASSWORD)
            .withTokenLifetime(Duration.ofSeconds(4)));
    FaultyProxy proxy = closeLater(FaultyProxy.start(simulator.port()));
    var opens = new AtomicInteger();
    // Each OpenSecureChannel request begins with these letters.
    proxy.beforeRequest(
        bytes -> opens.addAndGet(new String(bytes, ISO_8859_1).contains("OPNF") ? 1 : 0));
    linkAllowing(proxy.endpoint(), Set.of());
    List<TagReading> heard = new CopyOnWriteArrayList<>();
    link.watch(simulator.address(SETPOINT), PlantLink.Report.ON_CHANGE, (tag, r) -> heard.add(r));
    Supplier<TagReading> setpoint = watch(SETPOINT);
    awaitUp();
    awaitStatus(setpoint, "Good");
    int before = heard.size();
    opens.set(0);
    int sent = 0;
    while (opens.get() < 3) {
      double value = -500 - ++sent;
      assertThat(sent).as("writes without three renewals").isLessThan(300);
      assertThat(write(SETPOINT, value).delivery()).isEqualTo(WriteResult.Delivery.ACCEPTED);
      awaitNumber(setpoint, value);
    }
    assertThat(write(SETPOINT, -499).delivery()).isEqualTo(WriteResult.Delivery.ACCEPTED);
    awaitNumber(setpoint, -499);
    assertThat(List.copyOf(heard).stream().skip(before)).allMatch(r -> r.number().isPresent());
    assertThat(simulator.writes(SETPOINT)).hasSize(sent + 1);
  }

  private void linkAllowing(URI url, Set<AllowedWeakness> allow) {
    if (link != null) {
      link.close();
    }
    var server =
        new ServerSettings(
            "dcs",
            List.of(url),
            Security.STRONGEST,
            USER,
            ServerSettings.DEFAULT_PUBLISH_EVERY,
            true,
            ServerSettings.DEFAULT_TIMEOUT,
            allow);
    link = closeLater(new OpcUaLink(server, credentials(), QUICK));
  }

  private void show(Flaw flaw) throws Exception {
    simulator.inject(new Fault.BadCertificate(flaw));
    trustTheServer();
  }

  private void serve(ServerSecurity security) {
    simulate(Scenario.still().withSecurity(security.withFolder(keys.resolve("server"))));
  }

  private void serveTrusted(ServerSecurity security) throws Exception {
    serve(security);
    trustTheServer();
  }

  private void trustTheServer() throws Exception {
    Path trusted = Files.createDirectories(folder.resolve("trusted"));
    Files.write(trusted.resolve(fingerprint()), simulator.certificate().orElseThrow().getEncoded());
  }

  private void linkWith(Security security, ServerLogin login) {
    if (link != null) {
      link.close();
    }
    link =
        closeLater(
            new OpcUaLink(
                settings(simulator.endpoint(), security, login, true), credentials(), QUICK));
  }

  private static ServerSettings settings(
      URI url, Security security, ServerLogin login, boolean host) {
    return new ServerSettings(
        "dcs", url, security, login, ServerSettings.DEFAULT_PUBLISH_EVERY, host);
  }

  private String fingerprint() throws GeneralSecurityException {
    byte[] der = simulator.certificate().orElseThrow().getEncoded();
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(der));
  }
}
