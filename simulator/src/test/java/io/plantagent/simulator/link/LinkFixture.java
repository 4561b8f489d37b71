package io.plantagent.simulator.link;

import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import io.plantagent.connectors.opcua.CertificateStore;
import io.plantagent.connectors.opcua.LinkTimeouts;
import io.plantagent.connectors.opcua.OpcUaLink;
import io.plantagent.simulator.Simulator;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A link to a simulator, both closed after each test. */
abstract class LinkFixture {
  static final String FLOW = "Cobalt.Flow";
  static final String SETPOINT = "Cobalt.R1.OrpSetpoint";

  /** Quick to retry and to probe, yet patient enough for a loaded machine. */
  static final LinkTimeouts QUICK =
      new LinkTimeouts(
          Duration.ofSeconds(4),
          Duration.ofMillis(100),
          Duration.ofSeconds(2),
          Duration.ofMillis(200));

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  @TempDir Path folder;
  Simulator simulator;
  OpcUaLink link;

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable part : opened) {
      part.close();
    }
  }

  <T extends AutoCloseable> T closeLater(T part) {
    opened.push(part);
    return part;
  }

  void simulate(Scenario scenario) {
    simulator = closeLater(Simulator.start(scenario, 0));
  }

  /** Starts the simulator, and makes a link without security that is yet to be started. */
  void prepare(Scenario scenario) {
    simulate(scenario);
    linkTo(simulator.endpoint(), QUICK);
  }

  void linkTo(URI endpoint, LinkTimeouts timeouts) {
    link = closeLater(new OpcUaLink(ServerSettings.open("dcs", endpoint), credentials(), timeouts));
  }

  CertificateStore credentials() {
    return CertificateStore.in(folder.resolve("certificates"), null);
  }

  /** Returns the tag's latest reading. */
  Supplier<TagReading> watch(String name) {
    var latest = new AtomicReference<>(TagReading.bad(Message.text("nothing heard yet")));
    link.watch(simulator.address(name), PlantLink.Report.ON_CHANGE, (tag, r) -> latest.set(r));
    return latest::get;
  }

  WriteResult write(String name, double value) {
    return link.write(List.of(TagWrite.number(simulator.address(name), value))).get(0);
  }

  LinkHealth awaitUp() {
    link.start();
    return soon().until(link::health, health -> health.state() == LinkHealth.State.UP);
  }

  LinkHealth awaitDown(String why) {
    link.start();
    return soon()
        .until(link::health, h -> h.state() == LinkHealth.State.DOWN && h.detail().contains(why));
  }

  static void awaitNumber(Supplier<TagReading> tag, double number) {
    soon().until(tag::get, reading -> reading.number().equals(OptionalDouble.of(number)));
  }

  static TagReading awaitStatus(Supplier<TagReading> tag, String status) {
    return soon().until(tag::get, reading -> reading.status().contains(status));
  }

  static ConditionFactory soon() {
    return Awaitility.await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(30));
  }
}
