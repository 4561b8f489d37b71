/** Judges a loop by the safety rules from outside. It shares no code with the guard. */
@NullMarked
package io.plantagent.agent.trial.referee;

import org.jspecify.annotations.NullMarked;
