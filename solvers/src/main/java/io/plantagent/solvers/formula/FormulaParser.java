package io.plantagent.solvers.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Reads arithmetic by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("-" | "+") signed | atom ["^" signed]
 * atom    = number | name | function "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
final class FormulaParser {
  static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);

  private static final List<String> FUNCTIONS =
      List.of("sin", "cos", "tan", "exp", "log", "log10", "sqrt", "abs", "min", "max");

  private final FormulaTokenizer tokens;
  private final List<FormulaInstruction> steps = new ArrayList<>();
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private int depth;

  FormulaParser(FormulaTokenizer tokens) {
    this.tokens = tokens;
  }

  /** Reads a sum, and gives the step that holds its value. */
  int sum() {
    int value = product();
    while (true) {
      if (tokens.take("+")) {
        value = add(FormulaInstruction.of(FormulaOperation.ADD, value, product()));
      } else if (tokens.take("-")) {
        value = add(FormulaInstruction.of(FormulaOperation.SUBTRACT, value, product()));
      } else {
        return value;
      }
    }
  }

  int add(FormulaInstruction step) {
    steps.add(step);
    return steps.size() - 1;
  }

  /** The formula read so far, which must be the whole text. */
  Formula finish(String text) {
    if (!tokens.text().isEmpty()) {
      throw tokens.unexpected(
          tokens.text().equals(")") ? "remove it, or open it with (" : operatorRemedy());
    }
    return new Formula(text, steps, positions);
  }

  private int product() {
    int value = signed();
    while (true) {
      if (tokens.take("*")) {
        value = add(FormulaInstruction.of(FormulaOperation.MULTIPLY, value, signed()));
      } else if (tokens.take("/")) {
        value = add(FormulaInstruction.of(FormulaOperation.DIVIDE, value, signed()));
      } else {
        return value;
      }
    }
  }

  private int signed() {
    if (depth++ > Formula.MAX_NESTING) {
      throw new FormulaException(
          tokens.position(),
          "brackets, signs and powers are nested more than " + Formula.MAX_NESTING + " deep",
          "flatten the formula");
    }
    int value;
    if (tokens.take("-")) {
      int operand = signed();
      value = add(FormulaInstruction.of(FormulaOperation.NEGATE, operand, operand));
    } else if (tokens.take("+")) {
      value = signed();
    } else {
      int base = atom();
      value =
          tokens.take("^")
              ? add(FormulaInstruction.of(FormulaOperation.POWER, base, signed()))
              : base;
    }
    depth--;
    return value;
  }

  private int atom() {
    String token = tokens.text();
    int position = tokens.position();
    if (tokens.isNumber()) {
      double number = Double.parseDouble(token);
      if (Double.isInfinite(number)) {
        throw new FormulaException(position, "the number is too large", "keep it under 1e308");
      }
      tokens.advance();
      return add(FormulaInstruction.ofNumber(number));
    }
    if (tokens.isName()) {
      tokens.advance();
      return tokens.take("(") ? call(token, position) : name(token, position);
    }
    if (!tokens.take("(")) {
      throw tokens.unexpected("put a number, a name or ( here");
    }
    int value = sum();
    close(position);
    return value;
  }

  private int name(String name, int position) {
    Double constant = CONSTANTS.get(name);
    if (constant != null) {
      return add(FormulaInstruction.ofNumber(constant));
    }
    positions.putIfAbsent(name, position);
    return add(FormulaInstruction.ofName(name));
  }

  private int call(String function, int position) {
    if (!FUNCTIONS.contains(function)) {
      throw new FormulaException(
          position,
          "there is no function " + function,
          "use one of "
              + String.join(", ", FUNCTIONS)
              + ", or put * before the bracket to multiply");
    }
    FormulaOperation operation = FormulaOperation.valueOf(function.toUpperCase(Locale.ROOT));
    boolean many = operation == FormulaOperation.MIN || operation == FormulaOperation.MAX;
    int value = sum();
    int arguments = 1;
    int suspect = 0;
    for (; tokens.text().equals(","); arguments++) {
      suspect = suspect == 0 && tokens.cutsANumber() ? tokens.position() : suspect;
      tokens.advance();
      value = add(FormulaInstruction.of(operation, value, sum()));
    }
    if (suspect > 0 && arguments > (many ? 2 : 1)) {
      throw new FormulaException(
          suspect,
          "this may be a decimal comma",
          "write a decimal with a point, or put a space after the comma");
    }
    close(position + function.length());
    if (many != (arguments > 1)) {
      throw new FormulaException(
          position,
          function + " has " + arguments + (arguments == 1 ? " argument" : " arguments"),
          many ? "give it two or more, with commas between" : "give it one");
    }
    return many ? value : add(FormulaInstruction.of(operation, value, value));
  }

  private void close(int opened) {
    if (!tokens.take(")")) {
      throw tokens.unexpected(
          tokens.text().isEmpty()
              ? "close the bracket opened at character " + opened
              : operatorRemedy());
    }
  }

  private String operatorRemedy() {
    return tokens.text().equals(",")
        ? "write a decimal with a point; a comma only parts the arguments of min and max"
        : "put one of + - * / ^ here";
  }
}
