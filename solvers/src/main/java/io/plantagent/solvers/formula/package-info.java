/** Any unit described by arithmetic: formulas, the problem they state, and its solution. */
@NullMarked
package io.plantagent.solvers.formula;

import org.jspecify.annotations.NullMarked;
