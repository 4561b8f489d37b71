package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.opcua.CertificateStore;
import io.plantagent.connectors.opcua.CredentialsException;
import io.plantagent.connectors.opcua.OpcUaLink;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** Makes the links that a plant file's loops use. */
public final class LinkFactory {
  private LinkFactory() {}

  /** One for each server that a loop uses, not yet started. */
  public static Map<String, PlantLink> of(PlantFile plant) {
    return new LinkedHashMap<>(of(plant, Map.of()));
  }

  /** The same, using those of {@code kept} where it can. */
  static Map<String, OpcUaLink> of(PlantFile plant, Map<String, OpcUaLink> kept) {
    CertificateStore certificateStore =
        CertificateStore.in(plant.certificates(), plant.certificate());
    Map<String, OpcUaLink> links = new LinkedHashMap<>();
    for (LoopSettings loop : plant.loops().values()) {
      links.computeIfAbsent(
          loop.server(),
          name ->
              requireNonNullElseGet(
                  kept.get(name),
                  () -> to(requireNonNull(plant.servers().get(name)), certificateStore)));
    }
    return links;
  }

  /** Reads the keys now, so that a bad one is a mistake at start-up and not a retry for ever. */
  public static OpcUaLink to(ServerSettings server, CertificateStore certificateStore) {
    try {
      certificateStore.check(server);
    } catch (CredentialsException e) {
      throw new BadInputException(e.getMessage(), e);
    }
    return new OpcUaLink(server, certificateStore);
  }

  /** Waits until a started link's first attempt has ended, one way or the other. */
  public static LinkHealth firstAttempt(PlantLink link, Clocks clocks) {
    long start = clocks.nanos();
    while (link.health().state() == LinkHealth.State.CONNECTING
        && !clocks.passed(start, Duration.ofSeconds(60))) {
      clocks.pause(Duration.ofMillis(20));
    }
    return link.health();
  }
}
