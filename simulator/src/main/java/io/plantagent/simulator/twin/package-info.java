/** A simulated copy of a plant file's plant, and the nodes through which its loops reach it. */
@NullMarked
package io.plantagent.simulator.twin;

import org.jspecify.annotations.NullMarked;
