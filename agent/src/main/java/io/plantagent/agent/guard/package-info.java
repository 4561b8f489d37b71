/** The only way to a setpoint: safety rules 1 and 3 to 9. */
@NullMarked
package io.plantagent.agent.guard;

import org.jspecify.annotations.NullMarked;
