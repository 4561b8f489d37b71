package io.plantagent.solvers.formula;

/**
 * One step of a parsed formula. Steps come in the order they are computed, so that no length of
 * formula can overflow the stack, and the last gives the result.
 *
 * @param first the earlier step that is the first operand
 * @param second the earlier step that is the second operand; the first again if there is none
 */
record FormulaInstruction(
    FormulaOperation operation, int first, int second, double number, String name) {
  static FormulaInstruction ofNumber(double number) {
    return new FormulaInstruction(FormulaOperation.NUMBER, 0, 0, number, "");
  }

  static FormulaInstruction ofName(String name) {
    return new FormulaInstruction(FormulaOperation.NAME, 0, 0, 0, name);
  }

  static FormulaInstruction of(FormulaOperation operation, int first, int second) {
    return new FormulaInstruction(operation, first, second, 0, "");
  }
}
