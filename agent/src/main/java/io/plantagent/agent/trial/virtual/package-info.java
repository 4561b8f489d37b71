/** Virtual time, and a link that reaches the simulator's tags with no network. */
@NullMarked
package io.plantagent.agent.trial.virtual;

import org.jspecify.annotations.NullMarked;
