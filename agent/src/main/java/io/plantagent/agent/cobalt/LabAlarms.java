package io.plantagent.agent.cobalt;

import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Note;
import io.plantagent.agent.kind.Observation;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.cobalt.dynamic.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What about the laboratory's results needs a person. It all outlasts a restart. */
final class LabAlarms {
  private static final String NOTE = "laboratory";

  /** Beyond this factor, the model or the results are more likely wrong than the dust. */
  private static final double ODD_ACTIVITY = 4;

  /** A result is clearly over the target by so many of its own deviations. */
  private static final double CLEAR_DEVIATIONS = 2;

  private static final int HIGH_RESULTS = 2;
  private static final double KEEP_EVERY_HOURS = 0.5;

  /** How the plant's rates compare with the model's. */
  enum Pace {
    USUAL,
    FASTER,
    SLOWER
  }

  /** {@code high} counts the results in a row that were unexpectedly over the target. */
  record Kept(double quietHours, Pace pace, int high, @Nullable Repeats run) {}

  private final FeedbackSettings settings;
  private final Note<Kept> note;
  private final List<StillInput> inputs;
  private double quietHours;
  private double keptHours;
  private Pace pace;
  private int high;
  private @Nullable Repeats run;

  /** Reads its note, so the journal must be up. */
  LabAlarms(FeedbackSettings settings, Memory memory) {
    this.settings = settings;
    this.note = new Note<>(memory, NOTE, Kept.class);
    this.inputs = StillInput.recall(memory);
    Kept kept = note.get().orElse(new Kept(0, Pace.USUAL, 0, null));
    quietHours = kept.quietHours;
    keptHours = quietHours;
    pace = kept.pace;
    high = kept.high;
    run = kept.run;
  }

  static void erase(Memory memory) {
    memory.forget(NOTE);
  }

  /** Drops all that rests on the loop's estimate. A quiet laboratory is still quiet. */
  void forgetEstimate() {
    high = 0;
    run = null;
    keep(1);
  }

  void observe(Observation now) {
    inputs.forEach(input -> input.observe(now));
  }

  /** Counts time in which the unit was running. */
  void pass(double hours) {
    boolean wasQuiet = quiet().isPresent();
    quietHours += hours;
    if (quietHours - keptHours >= KEEP_EVERY_HOURS || wasQuiet != quiet().isPresent()) {
      keptHours = quietHours;
    }
  }

  /** Counts an outlet result that equals the one before. */
  void compare(double result, List<Double> orpMv, double activity) {
    if (run != null && run.value() == result) {
      run = run.stuck() ? run : run.again(quietHours, orpMv, activity, settings.labError());
    } else if (result > 0) {
      run = Repeats.first(result, orpMv, activity);
    }
  }

  boolean isOutletStuck() {
    return run != null && run.stuck();
  }

  /** {@code inControl} is false while the outlet is the plant's own doing. */
  void outlet(Verdict verdict, double target, boolean inControl) {
    if (verdict.isBelieved()) {
      quietHours = 0;
      keptHours = 0;
    }
    if (verdict.fate() == Verdict.Fate.UNSEEN || !(verdict.result() > 0)) {
      return;
    }
    boolean isOver =
        verdict.result() > target * (1 + settings.labError()) && verdict.expected() <= target;
    if (verdict.fate() != Verdict.Fate.ACCEPTED || (inControl && isOver)) {
      inputs.forEach(StillInput::suspect);
    }
    if (verdict.result() > target * (1 + CLEAR_DEVIATIONS * settings.labError())) {
      // An outlet that the loop knows to be high, as after a lower target, is on its way down.
      boolean unforeseen =
          verdict.expected() <= target || (high > 0 && verdict.result() > verdict.expected());
      high += inControl && unforeseen && high < HIGH_RESULTS ? 1 : 0;
    } else if (verdict.result() <= target || high < HIGH_RESULTS) {
      high = 0;
    }
  }

  /** Stores whatever has changed. */
  void keep(double activity) {
    pace =
        activity > ODD_ACTIVITY
            ? Pace.FASTER
            : activity < 1 / ODD_ACTIVITY ? Pace.SLOWER : Pace.USUAL;
    note.set(new Kept(keptHours, pace, high, run));
  }

  /** The alarms that say how the loop runs, for a decision's reason. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    quiet().ifPresent(remarks::add);
    if (run != null && run.stuck()) {
      remarks.add(
          "The laboratory's outletCobalt stayed at exactly %s mg/L although the ORP changed, so the loop runs on its model with a wider margin. Check the tag."
              .formatted(Words.number(run.value(), 4)));
    }
    return remarks;
  }

  List<String> alarms() {
    List<String> alarms = new ArrayList<>(remarks());
    inputs.forEach(input -> input.alarm().ifPresent(alarms::add));
    if (pace != Pace.USUAL) {
      alarms.add(
          "The laboratory's results make the plant over %s times %s than its model. Check the results' unit, the dust and the model."
              .formatted(Words.number(ODD_ACTIVITY), pace == Pace.FASTER ? "faster" : "slower"));
    }
    if (high >= HIGH_RESULTS) {
      alarms.add(
          "Two outletCobalt results in a row were over the target, which the loop did not expect."
              + " Check the readings of flow, temperature and inletCobalt, and the dust.");
    }
    return alarms;
  }

  private Optional<String> quiet() {
    return quietHours <= FeedbackSettings.hours(settings.labTimeout())
        ? Optional.empty()
        : Optional.of(
            "The laboratory has given no usable outletCobalt for over "
                + Durations.format(settings.labTimeout())
                + ", so the loop runs on its model with a wider margin.");
  }
}
