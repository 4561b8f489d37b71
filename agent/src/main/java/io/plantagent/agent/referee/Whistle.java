package io.plantagent.agent.referee;

/** Keeps fouls rather than throwing them, since a loop would catch the exception. */
@FunctionalInterface
interface Whistle {
  void blow(int rule, String what);
}
