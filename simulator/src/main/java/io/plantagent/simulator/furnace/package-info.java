/** The simulated furnace plant. */
@NullMarked
package io.plantagent.simulator.furnace;

import org.jspecify.annotations.NullMarked;
