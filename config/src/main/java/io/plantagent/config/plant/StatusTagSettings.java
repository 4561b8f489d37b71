package io.plantagent.config.plant;

import org.jspecify.annotations.Nullable;

/** The tags through which a loop and the control system keep track of each other. */
public record StatusTagSettings(
    @Nullable TagAddress permit,
    @Nullable TagAddress running,
    @Nullable TagAddress heartbeat,
    @Nullable TagAddress inControl,
    @Nullable TagAddress alarm,
    @Nullable TagAddress adviceId,
    @Nullable TagAddress accept) {}
