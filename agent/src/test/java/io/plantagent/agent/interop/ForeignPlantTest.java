package io.plantagent.agent.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kit.ChildProcess;
import io.plantagent.config.plant.KeyFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The main job, by the real commands, on a plant that node-opcua serves. */
@Tag("interop")
class ForeignPlantTest {
  private static final double[] START = {-585, -600, -630, -620};

  /** For the server's inputs, by SciPy's SLSQP from 40 starts. */
  private static final double[] OPTIMUM = {-603.15, -616.31, -613.67, -600.00};

  private static final double MAX_STEP = 10;
  private static final Map<String, String> ENVIRONMENT =
      Map.of("DCS_PASSWORD", ForeignServer.PASSWORD);
  private static final String PLANT =
      """
      data: %s
      console: "off"
      servers:
        dcs: {endpoint: "%s", %s}
      loops:
        purification:
          kind: cobalt
          mode: %s
          schedule: every 1s
          permit: nsu=urn:works;s="DB1"."Permit"
          heartbeat: nsu=urn:works;s=Heartbeat
          inControl: nsu=urn:works;s=InControl
          adviceId: nsu=urn:works;s=AdviceId
          accept: nsu=urn:works;s=Accept
          model: %s
          inputs:
            flow: {node: "nsu=urn:works;s=FT101"}
            temperature: {node: "nsu=urn:works;i=1002"}
            inletCobalt: {node: "nsu=urn:works;g=09087e75-8e5e-499b-954f-f2a9603db28a"}
            target: 0.48
          reports:
            zinc.1: nsu=urn:works;b=emluYzE=
          outputs:
      """;
  private static final String OUTPUT =
      """
            orp.%1$d:
              node: nsu=urn:works;s=AIC10%1$d.SP
              advice: nsu=urn:works;s=AIC10%1$d.Advice
              limits: [-690, -505]
              maxStep: 10
              deadband: 0.01
      """;

  @TempDir static Path folder;
  private static ForeignServer server;
  private static Map<String, String> logins;

  /** Commissions the secure link as an engineer would, from the commands' own words. */
  @BeforeAll
  static void exchangeCertificates() throws Exception {
    server = new ForeignServer(folder);
    KeyFiles user = server.newUser();
    logins =
        Map.of(
            "Anonymous", "",
            "UserName", "username: agent, password: \"${DCS_PASSWORD}\"",
            "X509",
                "userCertificate: {file: '%s', key: '%s'}"
                    .formatted(user.certificate(), user.key()));
    writePlant("data", logins.get("UserName"), "auto");

    assertThat(agent("check", "plant.yaml").finish(1))
        .contains("plant-agent trust plant.yaml --accept " + server.fingerprint());
    assertThat(agent("trust", "plant.yaml").finish(0)).contains(server.fingerprint());
    agent("trust", "plant.yaml", "--accept", server.fingerprint()).finish(0);
    server.trustApplication(folder.resolve("data/certificates/own/plant-agent.der"));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void handTheSetpointsBack() throws IOException {
    for (int i = 0; i < START.length; i++) {
      server.set("Setpoint" + (i + 1), START[i]);
    }
    server.forgetWrites();
  }

  /** {@link ForeignLinkTest} has the other pairs of policy and login. */
  @ParameterizedTest
  @CsvSource({
    "none, Anonymous",
    "Basic256Sha256, UserName",
    "Aes128_Sha256_RsaOaep, X509",
    "Aes256_Sha256_RsaPss, UserName"
  })
  void convergesInStepsInAuto(String security, String login) throws IOException {
    writePlant("data", "security: " + security + ", " + logins.get(login), "auto");

    try (ChildProcess agent = agent("run", "plant.yaml")) {
      agent.until(
          () ->
              IntStream.range(0, 4)
                  .allMatch(i -> Math.abs(last("Setpoint" + (i + 1)) - OPTIMUM[i]) < 0.05));
      agent.until(
          () ->
              server.written("Heartbeat").size() > 1
                  && server.written("InControl").contains(1.0)
                  && last("Zinc1") > 0);
      assertThat(agent.output()).doesNotContain(ForeignServer.PASSWORD);
    }

    String protection = security.equals("none") ? "None None" : security + " SignAndEncrypt";
    assertThat(server.lastSession()).isEqualTo(protection + " " + login + "IdentityToken");
    for (int i = 0; i < START.length; i++) {
      double before = START[i];
      for (double setpoint : server.written("Setpoint" + (i + 1))) {
        assertThat(setpoint).isCloseTo(before, within(MAX_STEP));
        before = setpoint;
      }
    }
    assertThat(server.writes()).allMatch(write -> write.get("bare").asBoolean());
    assertThat(folder.resolve("data/logs/plant-agent.log"))
        .content()
        .contains("Connected")
        .doesNotContain(ForeignServer.PASSWORD);
  }

  @Test
  void writesAdviceOnlyOnceItIsAccepted() throws IOException {
    writePlant("advisory", "security: none", "advisory");

    try (ChildProcess agent = agent("run", "plant.yaml")) {
      agent.until(() -> last("AdviceId") > 0);
      double advised = last("Advice1");
      long id = (long) last("AdviceId");
      assertThat(server.writes())
          .noneMatch(write -> write.get("write").asText().startsWith("Setpoint"));
      server.set("Accept", id);
      agent.until(() -> last("AdviceId") > id);

      assertThat(server.written("Setpoint1"))
          .singleElement()
          .satisfies(sent -> assertThat(sent).isCloseTo(advised, within(0.001)));
      assertThat(
              agent("decisions", "plant.yaml", "--json").finish(0).lines().map(ChildProcess::parse))
          .filteredOn(decision -> decision.get("outcome").asText().equals("written"))
          .extracting(decision -> decision.get("id").asLong())
          .containsExactly(id);
    }
  }

  @Test
  void checksAndBrowsesWithoutWriting() throws IOException {
    writePlant("data", logins.get("UserName"), "auto");

    String check = agent("check", "plant.yaml").finish(0);
    String listing = agent("browse", server.endpoint().toString()).finish(0);

    assertThat(check).contains("Aes256_Sha256_RsaPss").containsPattern("FT101 +Float +\\S+ +250");
    assertThat(listing)
        .contains("nsu=urn:works;s=\"DB1\".\"Permit\"", "nsu=urn:works;b=emluYzE=", "m³/h")
        .containsPattern("nsu=urn:works;s=Heartbeat.+Int16")
        .doesNotContain("EURange");
    assertThat(server.writes()).isEmpty();
  }

  /** The last value that the agent wrote to a tag, or zero. */
  private static double last(String tag) {
    return server.written(tag).stream().reduce(0.0, (earlier, later) -> later);
  }

  private static ChildProcess agent(String... arguments) throws IOException {
    return ChildProcess.agent(folder, ENVIRONMENT, arguments);
  }

  private static void writePlant(String data, String connection, String mode) throws IOException {
    Path model = Path.of(System.getProperty("project.root"), "config/examples/cobalt-model.yaml");
    Files.writeString(
        folder.resolve("plant.yaml"),
        PLANT.formatted(data, server.endpoint(), connection, mode, model)
            + IntStream.rangeClosed(1, 4)
                .mapToObj(OUTPUT::formatted)
                .collect(Collectors.joining()));
  }
}
