/** The simulated sinter plant. */
@NullMarked
package io.plantagent.simulator.sinter;

import org.jspecify.annotations.NullMarked;
