/** The tags that only inform the plant: heartbeat, status, advice and reports (safety rule 10). */
@NullMarked
package io.plantagent.agent.loop.status;

import org.jspecify.annotations.NullMarked;
