package io.plantagent.solvers.formula;

/** A mistake in a formula's text. The message gives its position, its cause and a remedy. */
public final class FormulaException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int position;
  private final String problem;
  private final String remedy;

  FormulaException(int position, String problem, String remedy) {
    super("at character " + position + ", " + problem + ": " + remedy);
    this.position = position;
    this.problem = problem;
    this.remedy = remedy;
  }

  /** Counted from 1; one past the last character if the text ends too soon. */
  public int position() {
    return position;
  }

  public String problem() {
    return problem;
  }

  public String remedy() {
    return remedy;
  }
}
