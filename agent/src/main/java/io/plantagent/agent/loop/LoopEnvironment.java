package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.connectors.PlantLink;
import java.util.function.Consumer;

/**
 * All that a loop depends on, so that a test or a trial can stand in for any of it.
 *
 * @param link not yet started
 * @param endpoint the address of the link's server
 * @param listener hears each decision when it is made, and again when its outcome changes
 * @param wake asks for a tick soon; it must not block
 * @param beforeRecovery runs before the loop reads its mode, and again after the journal was down
 *     or repaired
 */
public record LoopEnvironment(
    PlantLink link,
    String endpoint,
    Journal journal,
    Clocks clocks,
    TimeScale scale,
    Consumer<Decision> listener,
    Runnable wake,
    Runnable beforeRecovery) {}
