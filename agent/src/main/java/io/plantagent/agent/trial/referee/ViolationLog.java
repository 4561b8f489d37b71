package io.plantagent.agent.trial.referee;

/** Keeps fouls rather than throwing them, since a loop would catch the exception. */
@FunctionalInterface
interface ViolationLog {
  void blow(int rule, String what);
}
