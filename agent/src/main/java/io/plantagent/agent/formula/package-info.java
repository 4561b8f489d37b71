/** The {@code formula} kind: any unit, from a few lines of arithmetic. */
@NullMarked
package io.plantagent.agent.formula;

import org.jspecify.annotations.NullMarked;
