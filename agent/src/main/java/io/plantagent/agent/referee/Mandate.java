package io.plantagent.agent.referee;

import io.plantagent.config.plant.Mode;

/** The mode that people have given a loop, and whether a rule has since taken auto away. */
final class Mandate {
  private Mode chosen;
  private boolean dropped;
  private double chosenAt = Double.NEGATIVE_INFINITY;

  Mandate(Mode first) {
    chosen = first;
  }

  void choose(Mode mode, double now) {
    chosen = mode;
    dropped = false;
    chosenAt = now;
  }

  void drop() {
    dropped = true;
  }

  boolean isShadow() {
    return chosen == Mode.SHADOW;
  }

  boolean isAuto() {
    return chosen == Mode.AUTO && !dropped;
  }

  boolean isDropped() {
    return dropped;
  }

  double chosenAt() {
    return chosenAt;
  }
}
