/** Solves a recorded decision again. */
@NullMarked
package io.plantagent.agent.replay;

import org.jspecify.annotations.NullMarked;
