package io.plantagent.agent.kind.cobalt;

/**
 * The names of a reactor's inputs and outputs. Reactors count from 0 here, and from 1 in a name.
 */
final class CobaltSignalNames {
  private CobaltSignalNames() {}

  static String orp(int reactor) {
    return "orp." + (reactor + 1);
  }

  static String zinc(int reactor) {
    return "zinc." + (reactor + 1);
  }
}
