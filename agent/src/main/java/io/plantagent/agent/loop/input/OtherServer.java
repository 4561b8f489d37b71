package io.plantagent.agent.loop.input;

import io.plantagent.config.plant.ServerSettings;
import io.plantagent.connectors.PlantLink;

/**
 * A server from which a loop takes inputs only.
 *
 * @param endpoint its {@link ServerSettings#identity}
 */
public record OtherServer(PlantLink link, String endpoint) {}
