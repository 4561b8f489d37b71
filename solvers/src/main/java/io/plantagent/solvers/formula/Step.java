package io.plantagent.solvers.formula;

/**
 * One step of a parsed formula. Steps come in the order they are computed, so that no length of
 * formula can overflow the stack, and the last gives the result.
 *
 * @param first the earlier step that is the first operand
 * @param second the earlier step that is the second operand; the first again if there is none
 */
record Step(Operation operation, int first, int second, double number, String name) {
  static Step ofNumber(double number) {
    return new Step(Operation.NUMBER, 0, 0, number, "");
  }

  static Step ofName(String name) {
    return new Step(Operation.NAME, 0, 0, 0, name);
  }

  static Step of(Operation operation, int first, int second) {
    return new Step(operation, first, second, 0, "");
  }
}
