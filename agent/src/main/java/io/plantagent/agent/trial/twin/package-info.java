/**
 * From a plant file to the design of its twin. Only numbers cross from a loop's model to the
 * physics.
 */
@NullMarked
package io.plantagent.agent.trial.twin;

import org.jspecify.annotations.NullMarked;
