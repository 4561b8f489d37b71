package io.plantagent.solvers.formula;

/** All that a formula can do. An operation gives NaN where it is undefined, and passes NaN on. */
enum FormulaOperation {
  NUMBER,
  NAME,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  NEGATE,
  SIN,
  COS,
  TAN,
  EXP,
  LOG,
  LOG10,
  SQRT,
  ABS,
  MIN,
  MAX,
  TANH,
  ROUND,
  FLOOR,
  CEIL,
  /** A condition is 1 where it holds and 0 where it does not. */
  LESS,
  AT_MOST,
  EQUAL,
  NOT,
  AND,
  OR,
  /** The second operand if the first holds, and else 0, even if the second is undefined. */
  WHEN,
  /** It has more than two operands, so {@link LinearCurve} computes it. */
  INTERP;

  /** The result for two operands. An operation on one ignores the second. */
  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> b == 0 ? Double.NaN : a / b;
      case POWER ->
          b == 2 ? a * a : Double.isNaN(a) || (a == 0 && b < 0) ? Double.NaN : Math.pow(a, b);
      case NEGATE -> -a;
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case EXP -> Math.exp(a);
      case LOG -> a > 0 ? Math.log(a) : Double.NaN;
      case LOG10 -> a > 0 ? Math.log10(a) : Double.NaN;
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      default -> applyRare(a, b);
    };
  }

  /** Apart, so that the common operations stay short enough for the compiler to inline. */
  private double applyRare(double a, double b) {
    if (Double.isNaN(a)) {
      return a;
    }
    return switch (this) {
      case TANH -> Math.tanh(a);
      case ROUND -> round(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a) + 0.0;
      case LESS -> truth(a < b, b);
      case AT_MOST -> truth(a <= b, b);
      case EQUAL -> truth(a == b, b);
      case NOT -> truth(a == 0, a);
      case AND -> a == 0 ? 0 : truth(b != 0, b);
      case OR -> a != 0 ? 1 : truth(b != 0, b);
      case WHEN -> a == 0 ? 0 : b;
      default -> throw new IllegalStateException(this + " is not computed from two operands");
    };
  }

  private static double truth(boolean holds, double operand) {
    return Double.isNaN(operand) ? operand : holds ? 1 : 0;
  }

  /** The result's derivative by the first operand. */
  double slopeByFirst(double a, double b, double result) {
    return switch (this) {
      case ADD, SUBTRACT -> 1;
      case MULTIPLY -> b;
      case DIVIDE -> 1 / b;
      case POWER -> b == 2 ? 2 * a : b * Math.pow(a, b - 1);
      case NEGATE -> -1;
      case SIN -> Math.cos(a);
      case COS -> -Math.sin(a);
      case TAN -> 1 + result * result;
      case EXP -> result;
      case LOG -> 1 / a;
      case LOG10 -> 1 / (a * Math.log(10));
      case SQRT -> 0.5 / result;
      case ABS -> Math.copySign(1, a);
      case MIN, MAX -> result == a ? 1 : 0;
      case TANH -> 1 - result * result;
      default -> 0;
    };
  }

  /** The result's derivative by the second operand. */
  double slopeBySecond(double a, double b, double result) {
    return switch (this) {
      case ADD -> 1;
      case SUBTRACT -> -1;
      case MULTIPLY -> a;
      case DIVIDE -> -result / b;
      case POWER -> a > 0 ? result * Math.log(a) : 0;
      case MIN, MAX -> result == a ? 0 : 1;
      case WHEN -> a == 0 ? 0 : 1;
      default -> 0;
    };
  }

  /** A half goes away from zero. */
  static double round(double a) {
    return Math.abs(a - Math.rint(a)) == 0.5 ? a + Math.copySign(0.5, a) : Math.rint(a) + 0.0;
  }
}
