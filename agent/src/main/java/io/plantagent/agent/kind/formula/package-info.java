/** The {@code formula} kind: any unit, from a few lines of arithmetic. */
@NullMarked
package io.plantagent.agent.kind.formula;

import org.jspecify.annotations.NullMarked;
