package io.plantagent.simulator.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.opcua.LinkTimeouts;
import io.plantagent.connectors.opcua.OpcUaLink;
import io.plantagent.simulator.FaultyProxy;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What {@code timeout} extends, and what it does not. */
class SlowServersTest extends LinkFixture {

  private void linkWith(URI endpoint, Duration timeout) {
    link =
        closeLater(
            new OpcUaLink(
                new ServerSettings(
                    "dcs",
                    List.of(endpoint),
                    Security.NONE,
                    new ServerLogin.Anonymous(),
                    ServerSettings.DEFAULT_PUBLISH_EVERY,
                    true,
                    timeout,
                    Set.of()),
                credentials()));
  }

  @Test
  void aSessionMayTakeLongerThanAnyRequestAndThanItsUsualLife() {
    simulate(Scenario.still());
    simulator.inject(new Fault.SlowSession(Duration.ofSeconds(11)));
    linkWith(simulator.endpoint(), ServerSettings.DEFAULT_TIMEOUT);
    link.start();
    assertThat(soon().until(link::health, health -> health.state() != LinkHealth.State.CONNECTING))
        .returns(LinkHealth.State.UP, LinkHealth::state);
  }

  @Test
  void aSessionThatNeverComesNamesTheKeyAndNotTheFirewall() {
    simulate(Scenario.still());
    simulator.inject(new Fault.SlowSession(Duration.ofSeconds(20)));
    linkTo(
        simulator.endpoint(),
        new LinkTimeouts(
            Duration.ofSeconds(3), QUICK.probeEvery(), QUICK.silence(), QUICK.longestRetry()));
    assertThat(awaitDown("did not open a session within 3s").detail())
        .contains("`timeout`")
        .doesNotContain("firewall");
  }

  @Test
  void aSlowDeviceCostsOnlyItsOwnTagsAndOnlyWhileItIsSlow() {
    simulate(Scenario.still());
    simulator.inject(new Fault.SlowRead(FLOW, Duration.ofSeconds(6)));
    linkWith(simulator.endpoint(), ServerSettings.DEFAULT_TIMEOUT);
    Supplier<TagReading> slow = watch(FLOW);
    Supplier<TagReading> other = watch(SETPOINT);
    awaitUp();
    awaitNumber(other, simulator.number(SETPOINT));
    assertThat(awaitStatus(slow, "`timeout`").status()).contains("Read", "4s");
    simulator.set(SETPOINT, -590);
    awaitNumber(other, -590);
    simulator.clearFaults();
    soon().until(() -> slow.get().number().isPresent());
  }

  @Test
  void aLongerTimeoutWaitsForTheDevice() {
    simulate(Scenario.still());
    linkWith(simulator.endpoint(), Duration.ofSeconds(10));
    Supplier<TagReading> other = watch(SETPOINT);
    awaitUp();
    awaitNumber(other, simulator.number(SETPOINT));
    simulator.inject(new Fault.SlowRead(FLOW, Duration.ofSeconds(5)));
    assertThat(link.read(List.of(simulator.address(FLOW))).get(0).status()).isEqualTo("Good");
  }

  @Test
  void butNotForASilentLink() {
    simulate(Scenario.still());
    FaultyProxy proxy = closeLater(FaultyProxy.start(simulator.port()));
    linkWith(proxy.endpoint(), Duration.ofMinutes(1));
    Supplier<TagReading> tag = watch(SETPOINT);
    awaitUp();
    awaitNumber(tag, simulator.number(SETPOINT));
    proxy.stall(FaultyProxy.Direction.BOTH);
    // 5 s, and an allowance for a loaded machine.
    soon().atMost(Duration.ofSeconds(7)).until(() -> tag.get().number().isEmpty());
    assertThat(link.health().detail()).contains("fell silent");
  }

  @Test
  void aReadShowsAFallOfTheServiceLevelBeforeTheNextProbe() {
    simulate(Scenario.still());
    linkWith(simulator.endpoint(), ServerSettings.DEFAULT_TIMEOUT);
    assertThat(awaitUp().serviceLevel()).isEqualTo(255);
    simulator.inject(new Fault.ServiceLevel(1, 0));
    link.read(List.of(simulator.address(FLOW)));
    assertThat(link.health().serviceLevel()).isZero();
  }
}
