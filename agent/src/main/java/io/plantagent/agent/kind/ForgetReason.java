package io.plantagent.agent.kind;

/** Why a loop can no longer rely on what it has kept. */
public enum ForgetReason {
  /** It was learned through another tag, scale or endpoint. */
  SOURCE_CHANGED,
  /** A person has discarded it. */
  DISCARDED,
  /** The journal was restored or repaired, so what is kept may be out of date. */
  RECORDS_LOST;

  /** The name of the note that tells a loop of this loss when it next starts. */
  public String note() {
    return "loop.loss." + name();
  }
}
