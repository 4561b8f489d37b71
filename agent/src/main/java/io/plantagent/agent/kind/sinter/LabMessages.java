package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.SignalMention;
import io.plantagent.agent.kind.feedback.MeasurementFeedback;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a decision says of the laboratory's feedback. */
final class LabMessages {
  private LabMessages() {}

  /** Nothing for a loop with no feedback. */
  static List<Message> effect(
      LabCorrection correction, LimitMargins.@Nullable Report margins, Message tonne) {
    List<Message> sentences = new ArrayList<>();
    List<String> offsets =
        correction.offsets().entrySet().stream()
            .filter(one -> one.getValue() != 0)
            .map(
                one ->
                    one.getKey()
                        + (one.getValue() > 0 ? " +" : " ")
                        + TextFormat.number(one.getValue(), 2))
            .toList();
    if (!offsets.isEmpty()) {
      sentences.add(Message.of("assay.corrected", Message.list(offsets)));
    }
    if (margins != null && margins.cost() > 1e-6) {
      sentences.add(Message.of("assay.marginsCost", TextFormat.number(margins.cost(), 3), tonne));
    }
    if (margins != null && !margins.shrunk().isEmpty()) {
      sentences.add(Message.of("assay.marginsShrunk", Message.list(margins.shrunk())));
    }
    sentences.addAll(correction.notes());
    return sentences;
  }

  static Message atCap(List<String> names) {
    return Message.sentences(
        names.stream()
            .map(
                name ->
                    Message.of(
                        "assay.atCap",
                        name,
                        SignalMention.input(MeasurementFeedback.PREFIX + name).name()))
            .toList());
  }
}
