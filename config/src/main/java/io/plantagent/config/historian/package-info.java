/** The times and readings of a table as a process historian exports it. Internal to plant-agent. */
@NullMarked
package io.plantagent.config.historian;

import org.jspecify.annotations.NullMarked;
