package io.plantagent.connectors.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagReading;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A link to the scripted server, which all such tests share. */
abstract class ScriptedTest {
  static final LinkTimeouts QUICK =
      new LinkTimeouts(
          Duration.ofSeconds(4),
          Duration.ofMillis(100),
          Duration.ofSeconds(2),
          Duration.ofMillis(200));

  static ScriptedServer server;

  @TempDir Path folder;
  OpcUaLink link;

  @BeforeAll
  static void startServer() throws Exception {
    server = new ScriptedServer();
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  @BeforeEach
  void makeLink() {
    server.reset();
    link = link(QUICK);
  }

  @AfterEach
  void closeLink() {
    link.close();
  }

  OpcUaLink link(LinkTimeouts timeouts) {
    var settings = ServerSettings.open("plc", server.endpoint());
    return new OpcUaLink(
        settings, CertificateStore.in(folder.resolve("certificates"), null), timeouts);
  }

  List<TagReading> watch(TagAddress tag) {
    return watch(tag, PlantLink.Report.ON_CHANGE);
  }

  List<TagReading> watch(TagAddress tag, PlantLink.Report report) {
    List<TagReading> heard = new CopyOnWriteArrayList<>();
    link.watch(tag, report, (same, reading) -> heard.add(reading));
    return heard;
  }

  void connect() {
    link.start();
    soon()
        .untilAsserted(
            () -> assertThat(link.health()).returns(LinkHealth.State.UP, LinkHealth::state));
  }

  static void awaitNumber(List<TagReading> heard, double number) {
    soon()
        .untilAsserted(
            () -> assertThat(heard).last().returns(OptionalDouble.of(number), TagReading::number));
  }

  static void awaitBad(List<TagReading> heard, String why) {
    soon()
        .untilAsserted(
            () ->
                assertThat(heard)
                    .last()
                    .matches(
                        r -> r.quality() == TagReading.Quality.BAD && r.status().contains(why)));
  }

  static ConditionFactory soon() {
    return Awaitility.await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(30));
  }
}
