package io.plantagent.agent.record;

import io.plantagent.config.text.Message;
import java.util.List;
import java.util.stream.Stream;

/**
 * An edit of the plant file that a running agent took up.
 *
 * @param changes a line for each, with no secret in it
 */
public record PlantFileEdit(List<Message> changes, Signature by) {
  private static final int MOST_SHOWN = 20;

  /** The first few changes: an edit of one anchor can change every loop. */
  public List<Message> summary() {
    int over = changes.size() - MOST_SHOWN;
    return over <= 0
        ? changes
        : Stream.concat(
                changes.stream().limit(MOST_SHOWN), Stream.of(Message.of("edit.moreChanges", over)))
            .toList();
  }
}
