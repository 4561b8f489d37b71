package io.plantagent.solvers.formula;

import java.util.Map;

/**
 * A constraint: two formulas with {@code <=}, {@code >=} or {@code =} between them.
 *
 * @param excess the side that must be the smaller, less the other; its text is the whole constraint
 */
public record Relation(Formula excess, boolean equality) {
  /** A constraint counts as held while it is broken by no more than this. */
  public static final double TOLERANCE = 1e-6;

  /**
   * Reads a constraint.
   *
   * @throws FormulaException at its first mistake
   */
  public static Relation parse(String text) {
    FormulaTokenizer tokens = new FormulaTokenizer(text);
    FormulaParser parser = new FormulaParser(tokens);
    int left = parser.sum();
    String sign = tokens.text();
    if (!tokens.take("<=") && !tokens.take(">=") && !tokens.take("=")) {
      throw tokens.unexpected("put one of + - * / ^ here, or compare with <=, >= or =");
    }
    int right = parser.sum();
    parser.add(
        sign.equals(">=")
            ? FormulaInstruction.of(FormulaOperation.SUBTRACT, right, left)
            : FormulaInstruction.of(FormulaOperation.SUBTRACT, left, right));
    return new Relation(parser.finish(text), sign.equals("="));
  }

  public String text() {
    return excess.text();
  }

  /** The room left: negative when broken, never positive for an equality, NaN when undefined. */
  public double slack(Map<String, Double> values) {
    double over = excess.evaluate(values);
    return 0 - (equality ? Math.abs(over) : over);
  }
}
