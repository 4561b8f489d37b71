package io.plantagent.agent.kind.cobalt;

import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.cobalt.Mixing;
import io.plantagent.solvers.cobalt.dynamic.LabResultVerdict;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a person should know of the laboratory's results. A note stands until the next result. */
final class LabResultNotes {
  private static final Logger LOG = LoggerFactory.getLogger(LabResultNotes.class);

  private final String loop;
  private String inlet = "";
  private String outlet = "";
  private boolean timeDoubted;

  LabResultNotes(String loop) {
    this.loop = loop;
  }

  void lost() {
    outlet =
        "Readings far outside the model's reach spoilt the estimate, so it has started afresh.";
  }

  void inlet(LabResultVerdict verdict) {
    inlet = note("inletCobalt", verdict);
  }

  void outlet(LabResultVerdict verdict, boolean badTime) {
    outlet = note("outletCobalt", verdict);
    timeDoubted = badTime;
  }

  List<String> sentences(Mixing stated, Mixing found) {
    String mixing =
        stated == found
            ? ""
            : "The results fit mixing: "
                + found.name().toLowerCase(Locale.ROOT)
                + " far better than the model's, so the loop uses that.";
    String time =
        timeDoubted
            ? "outletCobaltTime is stuck, in the future or days old, so it fell back on labDelay."
            : "";
    return Stream.of(outlet, inlet, time, mixing).filter(note -> !note.isEmpty()).toList();
  }

  private String note(String input, LabResultVerdict verdict) {
    String against =
        "%s %s mg/L, against an estimate of %s,"
            .formatted(
                input,
                TextFormat.number(verdict.result(), 3),
                TextFormat.number(verdict.expected(), 3));
    String note =
        switch (verdict.treatment()) {
          case ACCEPTED -> "";
          case REJECTED -> "The result " + against + " was rejected as wild.";
          case SHIFT ->
              "The result " + against + " bears out the last: a lasting shift, now believed.";
          case UNSEEN ->
              "The last "
                  + input
                  + " was sampled while the loop was not watching, and is not used.";
        };
    if (verdict.treatment() == LabResultVerdict.Treatment.REJECTED
        || verdict.treatment() == LabResultVerdict.Treatment.SHIFT) {
      LOG.warn("Loop {}: {}", loop, note);
    }
    return note;
  }
}
