package io.plantagent.agent.cobalt;

import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.cobalt.Mixing;
import io.plantagent.solvers.cobalt.dynamic.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a person should know of the laboratory's results. A note stands until the next result. */
final class LabNotes {
  private static final Logger LOG = LoggerFactory.getLogger(LabNotes.class);

  /** Beyond this factor, the model or the results are more likely wrong than the dust. */
  private static final double ODD_ACTIVITY = 4;

  private final String loop;
  private final FeedbackSettings settings;
  private String inlet = "";
  private String outlet = "";
  private boolean timeDoubted;
  private double quietHours;

  LabNotes(String loop, FeedbackSettings settings) {
    this.loop = loop;
    this.settings = settings;
  }

  /** Counts time in which the unit was running. */
  void pass(double hours) {
    quietHours += hours;
  }

  void lost() {
    outlet =
        "Readings far outside the model's reach spoilt the estimate, so it has started afresh.";
  }

  void inlet(Verdict verdict) {
    inlet = note("inletCobalt", verdict);
  }

  void outlet(Verdict verdict, boolean badTime) {
    outlet = note("outletCobalt", verdict);
    timeDoubted = badTime;
    if (verdict.isBelieved()) {
      quietHours = 0;
    }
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
    return Stream.of(outlet, inlet, time, quiet(), mixing).filter(note -> !note.isEmpty()).toList();
  }

  List<String> alarms(double activity) {
    List<String> alarms = new ArrayList<>();
    if (!quiet().isEmpty()) {
      alarms.add(quiet());
    }
    if (activity > ODD_ACTIVITY || activity < 1 / ODD_ACTIVITY) {
      alarms.add(
          "The laboratory's results make the plant over %s times %s than its model. Check the results' unit, the dust and the model."
              .formatted(Words.number(ODD_ACTIVITY), activity > 1 ? "faster" : "slower"));
    }
    return alarms;
  }

  private String quiet() {
    return quietHours <= FeedbackSettings.hours(settings.labTimeout())
        ? ""
        : "The laboratory has given no usable outletCobalt for over "
            + Durations.format(settings.labTimeout())
            + ", so the loop runs on its model with a wider margin.";
  }

  private String note(String input, Verdict verdict) {
    String against =
        "%s %s mg/L, against an estimate of %s,"
            .formatted(
                input, Words.number(verdict.result(), 3), Words.number(verdict.expected(), 3));
    String note =
        switch (verdict.fate()) {
          case ACCEPTED -> "";
          case REJECTED -> "The result " + against + " was rejected as wild.";
          case SHIFT ->
              "The result " + against + " bears out the last: a lasting shift, now believed.";
          case UNSEEN ->
              "The last "
                  + input
                  + " was sampled while the loop was not watching, and is not used.";
        };
    if (verdict.fate() == Verdict.Fate.REJECTED || verdict.fate() == Verdict.Fate.SHIFT) {
      LOG.warn("Loop {}: {}", loop, note);
    }
    return note;
  }
}
