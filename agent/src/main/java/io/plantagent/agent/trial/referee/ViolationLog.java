package io.plantagent.agent.trial.referee;

/** Keeps violations rather than throwing them, since a loop would catch the exception. */
@FunctionalInterface
interface ViolationLog {
  void report(int rule, String what);
}
