package io.plantagent.solvers.cobalt;

/** How solution moves through a reactor. */
public enum Mixing {
  PLUG,
  STIRRED
}
