/** What every part of the agent shares: its clocks, JSON, threads and version. */
@NullMarked
package io.plantagent.agent.base;

import org.jspecify.annotations.NullMarked;
