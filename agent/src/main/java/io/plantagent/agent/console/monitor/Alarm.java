package io.plantagent.agent.console.monitor;

import io.plantagent.config.text.Message;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that needs a person.
 *
 * @param loop empty where it is about a server or the agent itself
 * @param cleared null while it stands
 */
public record Alarm(String loop, Message reason, Instant raised, @Nullable Instant cleared) {}
