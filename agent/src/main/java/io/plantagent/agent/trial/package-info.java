/** Runs a plant file's loops against the simulator's physics, in virtual time. */
@NullMarked
package io.plantagent.agent.trial;

import org.jspecify.annotations.NullMarked;
