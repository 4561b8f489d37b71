/**
 * The {@code formula} kind: any unit, from a few lines of arithmetic. It is the example of a simple
 * kind. {@code FormulaKind} reads the model and {@code FormulaUnit} solves it, which is all that a
 * kind needs. The settings rules, step rules and presenter are optional.
 */
@NullMarked
package io.plantagent.agent.kind.formula;

import org.jspecify.annotations.NullMarked;
