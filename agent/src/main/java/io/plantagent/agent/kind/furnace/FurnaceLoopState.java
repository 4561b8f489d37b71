package io.plantagent.agent.kind.furnace;

import io.plantagent.solvers.furnace.TemperatureForecast;
import org.jspecify.annotations.Nullable;

/**
 * All that a loop has learned, as a decision stores it.
 *
 * @param known null, as is {@code outlook}, until there is a model
 * @param periodSeconds how long a recommended power is likely to stand
 * @param shortfall by how much the measured power lies under its setpoint
 * @param learning what came of the latest attempt to identify, as a sentence
 * @param justAdopted whether this decision is the model's first
 */
record FurnaceLoopState(
    @Nullable IdentifiedModel known,
    @Nullable TemperatureForecast outlook,
    double periodSeconds,
    double shortfall,
    int samples,
    String learning,
    boolean justAdopted) {}
