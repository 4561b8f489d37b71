package io.plantagent.simulator;

import static io.plantagent.simulator.BareClient.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.config.plant.Security;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ServerSecurity;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.SignedIdentityToken;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.client.identity.X509IdentityProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.AnonymousIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.eclipse.milo.opcua.stack.core.util.validation.CertificateValidationUtil;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecurityTest {
  private static final String CLIENT_URI = "urn:test:client";
  private static final SecurityPolicy POLICY = SecurityPolicy.Basic256Sha256;

  private static KeyPair keys;
  private static X509Certificate known;
  private static X509Certificate stranger;

  @TempDir Path folder;

  @BeforeAll
  static void makeCertificates() throws Exception {
    keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    SelfSignedCertificateBuilder builder =
        new SelfSignedCertificateBuilder(keys).setApplicationUri(CLIENT_URI);
    known = builder.setCommonName("known").build();
    stranger = builder.setCommonName("stranger").build();
  }

  @Test
  void anOpenServerHasNoCertificateAndMakesNoKey() {
    try (Simulator simulator = start(ServerSecurity.open().withFolder(folder))) {
      assertThat(simulator.certificate()).isEmpty();
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void eachPolicyServesAnyClientWhoseUriIsItsCertificates() throws Exception {
    try (Simulator simulator = start(ServerSecurity.encrypted())) {
      assertThat(endpoints(simulator))
          .hasSize(3)
          .allMatch(it -> it.getSecurityMode() == MessageSecurityMode.SignAndEncrypt);
      for (SecurityPolicy policy :
          List.of(
              POLICY, SecurityPolicy.Aes128_Sha256_RsaOaep, SecurityPolicy.Aes256_Sha256_RsaPss)) {
        visit(simulator, policy, stranger, CLIENT_URI, AnonymousProvider.INSTANCE);
      }
      assertThat(
              failure(
                  () -> visit(simulator, POLICY, known, "urn:other", AnonymousProvider.INSTANCE)))
          .isEqualTo("Bad_CertificateUriInvalid");
    }
  }

  @Test
  void onlyListedClientsConnectAndTheListIsReadEachTime() throws Exception {
    ServerSecurity security =
        ServerSecurity.encrypted()
            .withTrustedClients(folder.resolve("trusted"))
            .withApplicationUriCheck(false);
    try (Simulator simulator = start(security)) {
      IdentityProvider nobody = AnonymousProvider.INSTANCE;
      assertThat(failure(() -> visit(simulator, POLICY, known, CLIENT_URI, nobody)))
          .isEqualTo("Bad_SecurityChecksFailed");
      Path trusted = Files.createDirectory(folder.resolve("trusted"));
      Files.writeString(trusted.resolve("notes.txt"), "not a certificate");
      Files.write(trusted.resolve("agent.der"), known.getEncoded());
      visit(simulator, POLICY, known, "urn:other", nobody);
      assertThat(failure(() -> visit(simulator, POLICY, stranger, CLIENT_URI, nobody)))
          .isEqualTo("Bad_SecurityChecksFailed");
    }
  }

  @Test
  void loginsAreCheckedWithOrWithoutEncryption() throws Exception {
    String pem =
        "-----BEGIN CERTIFICATE-----\n"
            + Base64.getMimeEncoder().encodeToString(known.getEncoded())
            + "\n-----END CERTIFICATE-----\n";
    ServerSecurity security =
        ServerSecurity.offering(Security.NONE, Security.AES256_SHA256_RSAPSS)
            .withUser("agent", "right")
            .withUserCertificates(Files.writeString(folder.resolve("user.pem"), pem));
    IdentityProvider anonymous =
        (endpoint, nonce) ->
            new SignedIdentityToken(
                new AnonymousIdentityToken("anonymous"), new SignatureData(null, null));
    try (Simulator simulator = start(security)) {
      for (SecurityPolicy policy :
          List.of(SecurityPolicy.None, SecurityPolicy.Aes256_Sha256_RsaPss)) {
        visit(simulator, policy, known, CLIENT_URI, new UsernameProvider("agent", "right"));
        visit(
            simulator,
            policy,
            known,
            CLIENT_URI,
            new X509IdentityProvider(known, keys.getPrivate()));
        assertThat(
                Stream.of(
                        new UsernameProvider("agent", "wrong"),
                        new UsernameProvider("other", "right"),
                        new X509IdentityProvider(stranger, keys.getPrivate()),
                        anonymous)
                    .map(
                        login -> failure(() -> visit(simulator, policy, known, CLIENT_URI, login))))
            .containsExactly(
                "Bad_IdentityTokenInvalid",
                "Bad_IdentityTokenInvalid",
                "Bad_IdentityTokenRejected",
                "Bad_IdentityTokenInvalid");
      }
    }
  }

  @Test
  void theFolderKeepsTheCertificateUntilItIsRenewed() throws Exception {
    ServerSecurity security = ServerSecurity.encrypted().withFolder(folder);
    X509Certificate renewed;
    try (Simulator simulator = start(security)) {
      X509Certificate first = shown(simulator);
      simulator.inject(new Fault.RenewedCertificate());
      renewed = shown(simulator);
      assertThat(renewed.getPublicKey()).isNotEqualTo(first.getPublicKey());
    }
    try (Simulator simulator = start(security)) {
      assertThat(shown(simulator)).isEqualTo(renewed);
      visit(simulator, POLICY, known, CLIENT_URI, AnonymousProvider.INSTANCE);
    }
    Path key = folder.resolve("server.key");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");
    Files.writeString(key, "damaged");
    assertThatThrownBy(() -> start(security))
        .isInstanceOf(SimulatorException.class)
        .hasMessageContainingAll(folder.toString(), "Delete both");
  }

  @Test
  void eachFlawShowsInTheCertificateUntilItIsCleared() throws Exception {
    try (Simulator simulator = start(ServerSecurity.encrypted())) {
      X509Certificate sound = shown(simulator);
      sound.checkValidity();
      CertificateValidationUtil.checkHostnameOrIpAddress(sound, simulator.endpoint().getHost());
      assertThat(flawed(simulator, Fault.BadCertificate.Flaw.EXPIRED).getNotAfter()).isInThePast();
      assertThat(flawed(simulator, Fault.BadCertificate.Flaw.NOT_YET_VALID).getNotBefore())
          .isInTheFuture();
      assertThat(flawed(simulator, Fault.BadCertificate.Flaw.NEAR_EXPIRY).getNotAfter().toInstant())
          .isCloseTo(Instant.now().plus(Duration.ofDays(5)), within(1, ChronoUnit.HOURS));
      X509Certificate elsewhere = flawed(simulator, Fault.BadCertificate.Flaw.WRONG_HOST);
      assertThat(
              failure(
                  () ->
                      CertificateValidationUtil.checkHostnameOrIpAddress(
                          elsewhere, "127.0.0.1", "localhost")))
          .isEqualTo("Bad_CertificateHostNameInvalid");
      simulator.clearFaults();
      assertThat(shown(simulator)).isEqualTo(sound);
    }
  }

  private static Simulator start(ServerSecurity security) {
    return Simulator.start(Scenario.still().withSecurity(security), 0);
  }

  private static X509Certificate flawed(Simulator simulator, Fault.BadCertificate.Flaw flaw)
      throws Exception {
    simulator.inject(new Fault.BadCertificate(flaw));
    return shown(simulator);
  }

  private static List<EndpointDescription> endpoints(Simulator simulator) throws Exception {
    return DiscoveryClient.getEndpoints(simulator.endpoint().toString()).get();
  }

  private static X509Certificate shown(Simulator simulator) throws Exception {
    X509Certificate shown =
        CertificateUtil.decodeCertificate(
            endpoints(simulator).get(0).getServerCertificate().bytes());
    assertThat(simulator.certificate()).contains(shown);
    return shown;
  }

  private static void visit(
      Simulator simulator,
      SecurityPolicy policy,
      X509Certificate certificate,
      String applicationUri,
      IdentityProvider login)
      throws UaException {
    try (BareClient client =
        new BareClient(
            simulator.endpoint(),
            policy,
            config ->
                config
                    .setKeyPair(keys)
                    .setCertificate(certificate)
                    .setCertificateChain(new X509Certificate[] {certificate})
                    .setApplicationUri(applicationUri)
                    .setIdentityProvider(login))) {
      assertThat(client.write("Cobalt.Alarm", true)).isEqualTo("Good");
    }
  }
}
