package io.plantagent.simulator.server;

/** Whether a server stands alone, or which member of a redundant pair it is. */
public enum ServerRole {
  SINGLE,
  FIRST_OF_PAIR,
  SECOND_OF_PAIR;

  /** The number by which faults and recorded writes name the server. */
  int member() {
    return this == SECOND_OF_PAIR ? 2 : 1;
  }
}
