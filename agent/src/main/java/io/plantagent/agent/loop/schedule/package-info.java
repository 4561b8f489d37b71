/** Schedules that keep their rhythm through clock steps and daylight saving. */
@NullMarked
package io.plantagent.agent.loop.schedule;

import org.jspecify.annotations.NullMarked;
