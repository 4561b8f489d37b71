package io.plantagent.agent.score;

/** Whether an expectation was met. It and what was found are each in words. */
public record Verdict(String expectation, boolean met, String found) {

  /** An expectation that was never put to the test is not met. */
  public static Verdict untested(String expectation) {
    return new Verdict(expectation, false, "its condition never came about");
  }
}
