package io.plantagent.simulator.plant;

import io.plantagent.config.scenario.Status;
import io.plantagent.connectors.TagValue;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A tag as a client sees it. */
public record Sample(@Nullable TagValue value, Status status, Instant sourceTime) {}
