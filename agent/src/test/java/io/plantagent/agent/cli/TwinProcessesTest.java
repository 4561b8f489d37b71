package io.plantagent.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.ChildProcess;
import io.plantagent.agent.kit.CommandRun;
import java.io.IOException;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** `demo` and `simulate` on a plant file whose own server is a port that this test watches. */
class TwinProcessesTest {
  private static final String PLANT =
      """
      data: own-data
      console: off
      servers:
        dcs: {endpoint: ["opc.tcp://127.0.0.1:PORT", "opc.tcp://127.0.0.1:PORT/b"], username: "${NO_SUCH_USER}", password: "${NO_SUCH_PASSWORD}"}
        lab: {endpoint: "opc.tcp://127.0.0.1:PORT/lab"}
      loops:
        净化:
          kind: cobalt
          server: dcs
          mode: auto
          schedule: "0 0/5 * * * ?"
          permit: [{node: "ns=5;s=Mode", is: RCAS}, {node: "ns=1;i=7", bit: 3}]
          running: {node: "ns=1;i=7", bit: 0}
          heartbeat: ns=3;i=1
          model:
            reactors: [{volume: 400, rate: 2, utilisation: 0.01, orp: [540, 680]}, {volume: 400, rate: 1, utilisation: 0.008, orp: [540, 680]}]
            orpSensitivity: 0.045
            activationEnergy: 45
            utilisationDecay: 0.012
          inputs:
            flow: {node: "nsu=urn:plc;s=FT1", member: Out.PV, scale: 3600, valid: [100, 300], drift: 20, label: Solution flow}
            temperature: {node: "ns=3;i=1", server: lab, offset: -273.15, valid: [60, 90]}
            inletCobalt: {manual: true, valid: [2, 10], maxAge: 6h}
            target: 0.5
          outputs:
            orp.1: {node: "ns=3;s=SP", index: 0, scale: 1000, limits: [540, 680], maxStep: 2}
            orp.2: {node: "ns=3;s=RSP", readback: "ns=3;s=WSP", limits: [540, 680], maxStep: 2, resolution: 0.1}
      """;

  @TempDir Path folder;

  private ServerSocketChannel realServer;

  @BeforeEach
  void writePlantFile() throws IOException {
    realServer =
        ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    realServer.configureBlocking(false);
    Files.writeString(
        folder.resolve("plant.yaml"),
        PLANT.replace("PORT", Integer.toString(realServer.socket().getLocalPort())));
  }

  @AfterEach
  void theRealPlantWasNeverTouched() throws IOException {
    try (var server = realServer) {
      assertThat(server.accept()).isNull();
    }
    assertThat(folder.resolve("own-data")).doesNotExist();
  }

  @Test
  void demoRunsTheUsersLoopAndATrainerActsOnItsPlant() throws Exception {
    try (ChildProcess demo = ChildProcess.agent(folder, Map.of(), "demo", "plant.yaml")) {
      demo.until(
          () -> demo.output().contains("signed in") && demo.output().contains("written (auto)"));
      URI link = URI.create(found("signed in: (\\S+)", demo.output()));
      HttpClient browser =
          HttpClient.newBuilder()
              .cookieHandler(new CookieManager())
              .followRedirects(HttpClient.Redirect.NORMAL)
              .build();
      assertThat(get(browser, link.resolve("/login"))).contains("This plant is simulated");
      assertThat(get(browser, link)).contains("This plant is simulated", "净化");
      URI page = link.resolve("/simulation");
      String common =
          "csrf="
              + found("name=\"csrf\" value=\"([^\"]+)", get(browser, page))
              + "&back=/simulation&loop=%E5%87%80%E5%8C%96&change=";

      demo.until(() -> demo.output().contains("laboratory entered"));
      post(browser, page, common + "speed&speed=1");
      assertThat(post(browser, page, common + "speed&speed=60")).contains("60 times as fast");
      demo.until(() -> demo.output().contains("corrected the sampling time"));
      assertThat(demo.output()).containsOnlyOnce("laboratory entered");
      assertThat(post(browser, page, common + "apply&trouble=STEP&input=flow&value=-1"))
          .contains("cannot have that value");
      assertThat(post(browser, page, common + "apply&trouble=STEP&input=flow&value=260"))
          .contains("Set to 260");
      demo.until(() -> demo.output().contains("moved from"));
      post(browser, page, common + "apply&trouble=BAD_QUALITY&input=temperature");
      demo.until(() -> demo.output().contains("Bad_SensorFailure"));
      int held = demo.output().length();
      post(browser, page, common + "undo&trouble=BAD_QUALITY&input=temperature");
      demo.until(() -> demo.output().indexOf("written (auto)", held) > 0);
      assertThat(demo.terminate(0)).doesNotContain("dropped", "Dropped");
    }
  }

  @Test
  void simulateServesTheFilesOwnNodeIdsAndWritesACopyThatIsAimedAtThem() throws IOException {
    try (ChildProcess twin =
        ChildProcess.agent(folder, Map.of(), "simulate", "plant.yaml", "--port", "0")) {
      twin.until(() -> twin.output().contains("lab: {endpoint"));
      CommandRun check = CommandRun.run("check", found("plant-agent run (\\S+)", twin.output()));
      assertThat(check.status()).as(check.out() + check.err()).isZero();
      assertThat(check.out()).contains("flow", "temperature", "orp.2");
      twin.terminate(0);
    }
  }

  private static String found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1);
  }

  private static String get(HttpClient browser, URI page) throws Exception {
    return browser
        .send(HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.ofString())
        .body();
  }

  private static String post(HttpClient browser, URI page, String form) throws Exception {
    return browser
        .send(
            HttpRequest.newBuilder(page)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form))
                .build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }
}
