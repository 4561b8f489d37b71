package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.Mode;

/** The mode that people have given a loop, and whether a rule has since taken auto away. */
final class AuthorizedMode {
  private Mode chosen;
  private boolean dropped;
  private boolean unapproved;
  private double chosenAt = Double.NEGATIVE_INFINITY;

  AuthorizedMode(Mode first) {
    chosen = first;
  }

  void choose(Mode mode, double now) {
    chosen = mode;
    dropped = false;
    chosenAt = now;
  }

  /** An edit of the plant file replaces a person's choice, and ends no drop. */
  void edit(Mode mode, double now) {
    chosen = mode;
    chosenAt = now;
  }

  /** While the loop runs on settings that nobody has approved, it may not be in auto. */
  void setUnapproved(boolean isUnapproved) {
    unapproved = isUnapproved;
  }

  boolean isUnapproved() {
    return unapproved;
  }

  Mode chosen() {
    return chosen;
  }

  void drop() {
    dropped = true;
  }

  boolean isShadow() {
    return chosen == Mode.SHADOW;
  }

  boolean isAuto() {
    return chosen == Mode.AUTO && !dropped && !unapproved;
  }

  boolean isDropped() {
    return dropped;
  }

  double chosenAt() {
    return chosenAt;
  }
}
