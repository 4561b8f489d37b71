/** A unit whose physics is a few formulas. */
@NullMarked
package io.plantagent.simulator.formula;

import org.jspecify.annotations.NullMarked;
