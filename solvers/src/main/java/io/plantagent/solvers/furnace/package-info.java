/** Identifies a furnace from its power and temperature, and chooses its heater power. */
@NullMarked
package io.plantagent.solvers.furnace;

import org.jspecify.annotations.NullMarked;
