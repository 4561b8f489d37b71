package io.plantagent.agent.interop;

import static io.plantagent.agent.kit.ChildProcess.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.plant.Secret;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import io.plantagent.connectors.opcua.CertificateStore;
import io.plantagent.connectors.opcua.LinkTimeouts;
import io.plantagent.connectors.opcua.OpcUaLink;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The link alone against node-opcua: every policy with every login, and a PLC download. */
@Tag("interop")
class ForeignLinkTest {
  private static final TagAddress SETPOINT = TagAddress.named("urn:works", "AIC101.SP");

  @TempDir static Path folder;
  private static ForeignServer server;
  private static CertificateStore certificateStore;
  private static Map<String, ServerLogin> logins;
  private static double nextValue = -510;

  @BeforeAll
  static void exchangeCertificates() throws Exception {
    server = new ForeignServer(folder);
    certificateStore = CertificateStore.in(folder.resolve("agent"), null);
    logins =
        Map.of(
            "Anonymous", new ServerLogin.Anonymous(),
            "UserName",
                new ServerLogin.Password(ForeignServer.USER, new Secret(ForeignServer.PASSWORD)),
            "X509", new ServerLogin.Certificate(server.newUser()));
    try (OpcUaLink link = link(Security.STRONGEST, new ServerLogin.Anonymous())) {
      link.start();
      awaitDetail(link, "--accept " + server.fingerprint());
      certificateStore.trustList().accept(server.fingerprint());
      awaitDetail(link, "does not trust our certificate");
      server.trustApplication(certificateStore.certificateFile());
      awaitDetail(link, "Aes256_Sha256_RsaPss SignAndEncrypt");
    }
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  static Stream<Object[]> everyPair() {
    return Stream.of(Security.values())
        .filter(security -> security != Security.STRONGEST)
        .flatMap(
            s -> Stream.of("Anonymous", "UserName", "X509").map(login -> new Object[] {s, login}));
  }

  @ParameterizedTest
  @MethodSource("everyPair")
  void subscribesAndWrites(Security security, String login) {
    double value = nextValue--;
    try (OpcUaLink link = link(security, logins.get(login))) {
      AtomicReference<TagReading> setpoint = watch(link, SETPOINT);

      assertThat(link.write(List.of(TagWrite.number(SETPOINT, value))))
          .containsExactly(new WriteResult(WriteResult.Delivery.ACCEPTED, "Good"));

      soon().until(() -> setpoint.get().number().orElse(0) == value);
      String protection = security == Security.NONE ? "None None" : security + " SignAndEncrypt";
      assertThat(server.lastSession()).isEqualTo(protection + " " + login + "IdentityToken");
    }
  }

  @Test
  void saysThatAPasswordIsWrong() {
    try (OpcUaLink link =
        link(Security.STRONGEST, new ServerLogin.Password("agent", new Secret("no")))) {
      link.start();
      awaitDetail(link, "refused the login as user agent");
    }
  }

  /** node-opcua leaves a subscription on the old node, and says nothing. */
  @Test
  void followsATagThatIsReplacedByOneOfAnotherType() throws IOException {
    TagAddress flow = TagAddress.named("urn:works", "FT101");
    try (OpcUaLink link = link(Security.NONE, new ServerLogin.Anonymous())) {
      AtomicReference<TagReading> reading = watch(link, flow);

      server.replace("Flow", "Int16", 260);
      soon().until(() -> reading.get().number().orElse(0) == 260);
      server.set("Flow", 270);

      soon().until(() -> reading.get().number().orElse(0) == 270);
      assertThat(link.describe(flow)).contains(new TagInfo(TagType.INT16, true, false));
    }
  }

  private static OpcUaLink link(Security security, ServerLogin login) {
    LinkTimeouts usual = LinkTimeouts.DEFAULT;
    var eager =
        new LinkTimeouts(
            usual.request(), usual.probeEvery(), usual.silence(), Duration.ofMillis(300));
    return new OpcUaLink(server.settings(security, login), certificateStore, eager);
  }

  private static AtomicReference<TagReading> watch(OpcUaLink link, TagAddress tag) {
    var latest = new AtomicReference<>(TagReading.bad(Message.text("nothing heard yet")));
    link.watch(tag, PlantLink.Report.ON_SAMPLE, (same, reading) -> latest.set(reading));
    link.start();
    soon()
        .untilAsserted(
            () -> assertThat(latest.get().number()).as(link.health().detail()).isPresent());
    return latest;
  }

  private static void awaitDetail(OpcUaLink link, String words) {
    soon().untilAsserted(() -> assertThat(link.health().detail()).contains(words));
  }
}
