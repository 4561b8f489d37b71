package io.plantagent.config.plant;

import io.plantagent.config.yaml.Range;
import org.jspecify.annotations.Nullable;

/**
 * A setpoint that a loop may move. The numbers are in our units.
 *
 * @param maxStep the longest move of one decision; infinite when not set
 * @param tolerance how far the server may keep a value from the one that was written
 * @param advice where advice for it is shown, scaled as the setpoint is
 * @param zeroIsOff whether zero is allowed beside the limits
 */
public record OutputSettings(
    ScaledTag tag,
    Range limits,
    double maxStep,
    double deadband,
    double tolerance,
    @Nullable TagAddress advice,
    boolean zeroIsOff) {}
