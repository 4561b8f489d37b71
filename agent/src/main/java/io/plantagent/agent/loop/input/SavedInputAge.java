package io.plantagent.agent.loop.input;

import org.jspecify.annotations.Nullable;

/**
 * How long an input had stood, as it is kept across a restart.
 *
 * @param sourceTime of the sample; null if new samples were still coming
 * @param savedAtMillis by the wall clock, since 1970
 * @param faulted whether it was frozen or too old by then
 */
public record SavedInputAge(
    String value,
    @Nullable String sourceTime,
    long savedAtMillis,
    long unchangedMillis,
    long unsampledMillis,
    boolean faulted) {}
