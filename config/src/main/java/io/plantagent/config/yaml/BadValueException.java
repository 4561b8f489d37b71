package io.plantagent.config.yaml;

import io.plantagent.config.text.Message;

/** A parser's refusal of one value, with a remedy that can be shown in any language. */
public final class BadValueException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final transient Message remedy;

  public BadValueException(Message remedy) {
    super(remedy.toString());
    this.remedy = remedy;
  }

  /** The remedy of any parser's refusal. That of another class is in English alone. */
  public static Message remedyOf(IllegalArgumentException refusal) {
    return refusal instanceof BadValueException bad
        ? bad.remedy
        : Message.text(String.valueOf(refusal.getMessage()));
  }
}
