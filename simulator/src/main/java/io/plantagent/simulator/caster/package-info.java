/** The simulated caster plant. */
@NullMarked
package io.plantagent.simulator.caster;

import org.jspecify.annotations.NullMarked;
