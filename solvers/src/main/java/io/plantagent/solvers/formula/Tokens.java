package io.plantagent.solvers.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula's text into numbers, names and signs, one at a time. */
final class Tokens {
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");

  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\s\\h]*+((?<number>(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?)|(?<name>"
              + NAME.pattern()
              + ")|[<>=!]=|\\*\\*|.|\\z)",
          Pattern.DOTALL);

  private final Matcher matcher;

  Tokens(String text) {
    if (text.length() > Formula.MAX_LENGTH) {
      throw new FormulaException(
          Formula.MAX_LENGTH + 1,
          "the formula is longer than " + Formula.MAX_LENGTH + " characters",
          "shorten it");
    }
    matcher = TOKEN.matcher(text);
    matcher.lookingAt();
  }

  /** The current token; empty at the end. */
  String text() {
    return matcher.group(1);
  }

  int position() {
    return matcher.start(1) + 1;
  }

  boolean isNumber() {
    return matcher.start("number") >= 0;
  }

  boolean isName() {
    return matcher.start("name") >= 0;
  }

  void advance() {
    matcher.region(matcher.end(), matcher.regionEnd()).lookingAt();
  }

  /** Moves past the current token if it is this one. */
  boolean take(String token) {
    boolean found = text().equals(token);
    if (found) {
      advance();
    }
    return found;
  }

  /** The mistake of finding the current token where something else was due. */
  FormulaException unexpected(String otherwise) {
    String token = text();
    String remedy =
        switch (token) {
          case "**" -> "write a power with ^";
          case "==" -> "write an equality with one =";
          case "<", ">", "!=" -> "a constraint compares with <=, >= or =";
          case "<=", ">=", "=" ->
              "only a constraint compares, and only once, with a formula on each side";
          default -> otherwise;
        };
    if (token.isEmpty()) {
      return new FormulaException(position(), "the formula ends too soon", remedy);
    }
    int first = token.codePointAt(0);
    boolean hidden = Character.isISOControl(first) || Character.getType(first) == Character.FORMAT;
    String shown = hidden ? "U+%04X".formatted(first) : "'" + token + "'";
    return new FormulaException(position(), shown + " is not expected", remedy);
  }
}
