/** The only way to a setpoint: safety rules 1 and 3 to 9. */
@NullMarked
package io.plantagent.agent.loop.safety;

import org.jspecify.annotations.NullMarked;
