package io.plantagent.solvers.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A formula compiled for one search: inputs are filled in, and what does not depend on a variable
 * is computed once. It holds scratch space, so it belongs to one thread.
 */
final class CompiledFormula {
  private final int variables;
  private final FormulaOperation[] operations;
  private final int[] first;
  private final int[] second;
  private final int[] target;
  private final int length;
  private final int result;

  /** The variables, then one cell for each step. */
  private final double[] cells;

  private final double[] slopes;

  CompiledFormula(Formula formula, List<String> variableNames, Map<String, Double> inputs) {
    List<FormulaInstruction> steps = formula.steps();
    variables = variableNames.size();
    operations = new FormulaOperation[steps.size()];
    first = new int[steps.size()];
    second = new int[steps.size()];
    target = new int[steps.size()];
    cells = new double[variables + steps.size()];
    slopes = new double[cells.length];
    int[] cellOf = new int[steps.size()];
    boolean[] varies = new boolean[steps.size()];
    int count = 0;
    for (int i = 0; i < steps.size(); i++) {
      FormulaInstruction step = steps.get(i);
      int variable = variableNames.indexOf(step.name());
      varies[i] = variable >= 0;
      cellOf[i] = varies[i] ? variable : variables + i;
      if (step.operation() == FormulaOperation.NUMBER) {
        cells[cellOf[i]] = step.number();
      } else if (step.operation() == FormulaOperation.NAME) {
        cells[cellOf[i]] = varies[i] ? 0 : Formula.valueOf(step.name(), inputs);
      } else if (varies[step.first()] || varies[step.second()]) {
        varies[i] = true;
        operations[count] = step.operation();
        first[count] = cellOf[step.first()];
        second[count] = cellOf[step.second()];
        target[count++] = cellOf[i];
      } else {
        cells[cellOf[i]] =
            step.operation().apply(cells[cellOf[step.first()]], cells[cellOf[step.second()]]);
      }
    }
    length = count;
    result = cellOf[steps.size() - 1];
  }

  double value(double[] point) {
    System.arraycopy(point, 0, cells, 0, variables);
    for (int i = 0; i < length; i++) {
      cells[target[i]] = operations[i].apply(cells[first[i]], cells[second[i]]);
    }
    return cells[result];
  }

  /** The derivatives at the point last given to {@link #value}, by the chain rule run backward. */
  void gradient(double[] into) {
    differentiate();
    System.arraycopy(slopes, 0, into, 0, variables);
  }

  /** About how far rounding may have moved the value last computed. */
  double rounding() {
    differentiate();
    double sum = 0;
    for (int i = 0; i < cells.length; i++) {
      double part = Math.abs(slopes[i]) * Math.ulp(cells[i]);
      sum += Double.isFinite(part) ? part : 0;
    }
    return sum;
  }

  /** The size of the last step's smaller operand, or of the other if that is zero. */
  double smallerOperand() {
    if (length == 0) {
      return 0;
    }
    double a = Math.abs(cells[first[length - 1]]);
    double b = Math.abs(cells[second[length - 1]]);
    return a == 0 || b == 0 ? a + b : Math.min(a, b);
  }

  private void differentiate() {
    Arrays.fill(slopes, 0);
    slopes[result] = 1;
    for (int i = length - 1; i >= 0; i--) {
      double slope = slopes[target[i]];
      if (slope != 0) {
        double a = cells[first[i]];
        double b = cells[second[i]];
        slopes[first[i]] += slope * operations[i].slopeByFirst(a, b, cells[target[i]]);
        slopes[second[i]] += slope * operations[i].slopeBySecond(a, b, cells[target[i]]);
      }
    }
  }
}
