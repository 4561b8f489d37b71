package io.plantagent.agent.record;

import io.plantagent.config.text.Message;
import java.util.List;

/** Who signs a record where no person does. A signature holds the English name. */
public final class Signers {
  public static final Message AGENT = Message.of("signer.agent");
  public static final Message PLANT_FILE = Message.of("signer.plantFile");
  public static final Message ACCEPT_TAG = Message.of("signer.acceptTag");

  private static final List<Message> ALL = List.of(AGENT, PLANT_FILE, ACCEPT_TAG);

  private Signers() {}

  /** One of these, or else a person's own name. */
  public static Message nameOf(String who) {
    return ALL.stream()
        .filter(signer -> signer.toString().equals(who))
        .findAny()
        .orElseGet(() -> Message.text(who));
  }
}
