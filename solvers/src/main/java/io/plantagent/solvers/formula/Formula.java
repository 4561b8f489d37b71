package io.plantagent.solvers.formula;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parsed arithmetic. It can compute a number from named numbers, and reach nothing else. */
public final class Formula {
  /** The most characters in a formula or a constraint. */
  public static final int MAX_LENGTH = 10_000;

  /** How deep brackets, signs and powers may nest. */
  public static final int MAX_NESTING = 100;

  private final String text;
  private final List<FormulaInstruction> steps;
  private final Map<String, Integer> positions;

  Formula(String text, List<FormulaInstruction> steps, Map<String, Integer> positions) {
    this.text = text;
    this.steps = List.copyOf(steps);
    this.positions = Collections.unmodifiableMap(new LinkedHashMap<>(positions));
  }

  /**
   * Reads a formula.
   *
   * @throws FormulaException at its first mistake
   */
  public static Formula parse(String text) {
    FormulaParser parser = new FormulaParser(new FormulaTokenizer(text));
    parser.sum();
    return parser.finish(text);
  }

  /**
   * Checks the name of a variable or an input.
   *
   * @throws IllegalArgumentException if no formula could refer to it
   */
  public static void requireName(String name) {
    if (!FormulaTokenizer.NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot be a name: use letters, digits and _, and start with a letter");
    }
    if (FormulaParser.CONSTANTS.containsKey(name)) {
      throw new IllegalArgumentException(name + " is a constant in formulas: choose another name");
    }
  }

  public String text() {
    return text;
  }

  /** Each name used, in order, with the character at which it first stands, counted from 1. */
  public Map<String, Integer> names() {
    return positions;
  }

  /**
   * The formula's value, step by step as written; NaN where it is undefined or overflows.
   *
   * @throws IllegalArgumentException if a name has no value
   */
  public double evaluate(Map<String, Double> values) {
    double[] results = new double[steps.size()];
    for (int i = 0; i < results.length; i++) {
      FormulaInstruction step = steps.get(i);
      results[i] =
          switch (step.operation()) {
            case NUMBER -> step.number();
            case NAME -> valueOf(step.name(), values);
            default -> step.operation().apply(results[step.first()], results[step.second()]);
          };
    }
    double result = results[results.length - 1];
    return Double.isFinite(result) ? result : Double.NaN;
  }

  List<FormulaInstruction> steps() {
    return steps;
  }

  static double valueOf(String name, Map<String, Double> values) {
    Double value = values.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          name + " has no value: make it a variable, or give it as an input");
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula formula && text.equals(formula.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
