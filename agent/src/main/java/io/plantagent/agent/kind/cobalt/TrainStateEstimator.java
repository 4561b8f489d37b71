package io.plantagent.agent.kind.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kind.ManualEntryReader;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.solvers.cobalt.dynamic.LabResultVerdict;
import io.plantagent.solvers.cobalt.dynamic.StateEstimate;
import io.plantagent.solvers.cobalt.dynamic.TrainObserver;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;

/** Keeps the estimate of the train up to date from a loop's tags, and keeps it across restarts. */
final class TrainStateEstimator {
  static final String INLET = "inletCobalt";
  static final String OUTLET = "outletCobalt";

  private static final double STEP_HOURS = 2 / 60.0;

  /** A shorter interruption is bridged as if the train had been seen throughout. */
  private static final double BLINK_HOURS = 1 / 6.0;

  private static final double LONGEST_GAP_HOURS = 30 * 24;
  private static final double KEEP_EVERY_HOURS = 0.5;

  /** An inlet that has stood this long is a constant, or is assayed seldom. */
  private static final double STANDING_HOURS = 3;

  /** Doubt alone never asks for more than this. */
  private static final double LARGEST_MARGIN = 0.5;

  private final CobaltModelSettings train;
  private final LoopTracker.Context context;
  private final InstrumentAverages instruments;
  private final LabResultDetector labResults;
  private final LabResultNotes notes;
  private final LabAlarms alarms;
  private final OrpMeasurementCheck probes;
  private final ManualEntryReader entries;
  private final RevisableEstimate estimate;

  /** The margin, in standard deviations of the outlet. */
  private final double deviations;

  private double hour;
  private double keptHour;
  private double inletHour;
  private double inlet;
  private long inletEntry;
  private boolean inletDoubted;

  TrainStateEstimator(
      CobaltModelSettings train,
      LoopTracker.Context context,
      LabAlarms alarms,
      OrpMeasurementCheck probes,
      ManualEntryReader entries,
      UnitObservation first) {
    this.entries = entries;
    this.alarms = alarms;
    this.probes = probes;
    this.train = train;
    this.context = context;
    Optional<SavedEstimate> kept = SavedEstimate.recall(context.memory(), train);
    this.instruments = new InstrumentAverages(train, context, probes, first, kept.isPresent());
    this.labResults = new LabResultDetector(train.feedback(), context, entries::isManual, first);
    this.notes = new LabResultNotes(context.loop().name());
    this.hour = first.plantSeconds() / 3600;
    this.keptHour = hour;
    this.inletHour = hour;
    this.inlet = requireNonNull(first.inputs().get(INLET));
    // The share is a ceiling, and a month's share scatters around what is aimed for.
    double share = train.feedback().offSpecificationPercent() / 100 * 0.5;
    this.deviations = Math.sqrt(2) * Erf.erfcInv(2 * share);
    this.inletEntry = entryOfInlet();
    this.estimate =
        new RevisableEstimate(train, entries.isManual(INLET) || entries.isManual(OUTLET));
    if (!kept.map(saved -> resume(saved, first)).orElse(false)) {
      startAfresh();
    }
  }

  /** Says whether a laboratory result has arrived, or has been withdrawn. */
  boolean follow(UnitObservation now, boolean afterInterruption, boolean inControl) {
    double elapsed = now.plantSeconds() / 3600 - hour;
    hour += elapsed;
    if (afterInterruption && elapsed > BLINK_HOURS) {
      catchUp();
      instruments.resume(now);
      estimate.skip(instruments.now(), Math.min(elapsed, LONGEST_GAP_HOURS));
    } else {
      instruments.follow(now, elapsed);
      alarms.pass(elapsed);
    }
    alarms.observe(now);
    Optional<LabResultDetector.Batch> batch = labResults.poll(now);
    // A withdrawn inlet needs another in its place, so entries wait while there is none.
    Optional<ManualEntryReader.News> news =
        now.inputs().containsKey(INLET) ? entries.poll() : Optional.empty();
    if (batch.isPresent() || news.isPresent() || instruments.hours() >= STEP_HOURS) {
      catchUp();
    }
    double target = requireNonNull(now.inputs().get("target"));
    batch.ifPresent(results -> learn(results, target, inControl));
    boolean entered = news.isPresent() && learn(news.get(), now, target, inControl);
    boolean assayed =
        batch.filter(results -> results.outlet() != null).isPresent()
            || news.stream()
                .flatMap(all -> all.added().stream())
                .anyMatch(entry -> entry.input().equals(OUTLET));
    if (hour - inletHour > STANDING_HOURS && (assayed || inletDoubted)) {
      noteInlet(estimate.standingInlet(inlet, inletEntry));
    }
    restartIfUnsound();
    if (assayed || entered || hour - keptHour >= KEEP_EVERY_HOURS) {
      keep(now);
    }
    alarms.keep(leader().belief().activity());
    instruments.keepInHand();
    return assayed || entered;
  }

  void assume(Map<String, Double> outputs) {
    instruments.assume(outputs);
  }

  ModelCorrection correction(UnitObservation now, double holdHours) {
    if (instruments.hours() >= STEP_HOURS / 8) {
      catchUp();
      restartIfUnsound();
    }
    TrainObserver observer = leader();
    StateEstimate belief = observer.belief();
    return new ModelCorrection(
        observer.mixing().name().toLowerCase(Locale.ROOT),
        belief.activity(),
        observer.inletToPlanFor(requireNonNull(now.inputs().get(INLET))),
        belief.cells(),
        instruments.orpLessOffsets(),
        instruments.offsets(),
        instruments.fixed(),
        instruments.inHandMv(),
        Math.min(
            LARGEST_MARGIN,
            instruments.giveBackMargin() - Math.expm1(-deviations * observer.outletDeviation())),
        holdHours,
        Stream.of(
                notes.sentences(train.toModel().mixing(), observer.mixing()),
                alarms.remarks(),
                probes.alarms())
            .flatMap(List::stream)
            .toList());
  }

  private void learn(LabResultDetector.Batch batch, double target, boolean inControl) {
    if (batch.inlet() != null) {
      inlet = batch.inlet().value();
      noteInlet(estimate.inlet(inlet, batch.inlet().hoursAgo(), RevisableEstimate.NO_ENTRY));
    }
    if (batch.outlet() != null) {
      learnOutlet(
          batch.outlet(), RevisableEstimate.NO_ENTRY, batch.timeDoubted(), target, inControl);
    }
  }

  /** Says whether there was anything to learn or to take back. */
  private boolean learn(
      ManualEntryReader.News news, UnitObservation now, double target, boolean inControl) {
    if (entries.isManual(INLET)) {
      inlet = requireNonNull(now.inputs().get(INLET));
      inletEntry = entryOfInlet();
    }
    Optional<List<LabResultVerdict>> others =
        estimate.withdraw(news.withdrawn(), instruments.now(), inlet, inletEntry);
    if (others.isPresent()) {
      inletDoubted = false;
      notes.clear();
      alarms.recount(others.get(), target, inControl);
    }
    for (ManualEntryReader.NewEntry entry : news.added()) {
      if (entry.hoursAgo() > TrainObserver.MEMORY_HOURS) {
        notes.tooLate(entry.input());
      } else if (entry.input().equals(OUTLET)) {
        learnOutlet(
            new LabResultDetector.Assay(entry.value(), entry.hoursAgo()),
            entry.id(),
            false,
            target,
            inControl);
      } else if (estimate.reaches(entry.hoursAgo())) {
        noteInlet(estimate.inlet(entry.value(), entry.hoursAgo(), entry.id()));
      } else if (entry.id() == inletEntry) {
        noteInlet(estimate.standingInlet(inlet, inletEntry));
      }
    }
    return others.isPresent() || !news.added().isEmpty();
  }

  private void learnOutlet(
      LabResultDetector.Assay outlet,
      long entry,
      boolean timeDoubted,
      double target,
      boolean inControl) {
    boolean wasStuck = alarms.isOutletStuck();
    alarms.compare(outlet.value(), instruments.now().orpMv(), leader().belief().activity());
    if (!alarms.isOutletStuck()) {
      LabResultVerdict verdict = estimate.outlet(outlet.value(), outlet.hoursAgo(), entry);
      notes.outlet(verdict, timeDoubted);
      alarms.outlet(verdict, target, inControl);
    } else if (!wasStuck) {
      // The stuck results are in the estimate, and have narrowed the margin.
      startAfresh();
    }
  }

  private long entryOfInlet() {
    return entries.inForce(INLET).map(ManualEntry::id).orElse(RevisableEstimate.NO_ENTRY);
  }

  private TrainObserver leader() {
    return estimate.observers().leader();
  }

  private void noteInlet(LabResultVerdict verdict) {
    inletHour = hour;
    inletDoubted = verdict.treatment() == LabResultVerdict.Treatment.REJECTED;
    notes.inlet(verdict);
  }

  private void startAfresh() {
    estimate.start(instruments.now(), inlet, inletEntry);
  }

  private void restartIfUnsound() {
    if (!estimate.observers().isSound()) {
      startAfresh();
      notes.estimateRestarted();
    }
  }

  private void catchUp() {
    double hours = instruments.hours();
    if (hours > 0) {
      estimate.advance(instruments.takeMean(), hours);
    }
  }

  private void keep(UnitObservation now) {
    keptHour = hour;
    new SavedEstimate(
            SavedEstimate.kineticsOf(train),
            now.time().toEpochMilli(),
            estimate.observers().save(),
            inletDoubted ? 0 : inlet,
            estimate.log(),
            entries.lastId())
        .keep(context.memory());
  }

  /** Says whether what was kept can be used. */
  private boolean resume(SavedEstimate saved, UnitObservation first) {
    if (!estimate.resume(saved, instruments.now())) {
      return false;
    }
    double away =
        (first.time().toEpochMilli() - saved.epochMillis()) / 3.6e6 * context.scale().factor();
    if (saved.log() != null && away >= 0 && away <= KEEP_EVERY_HOURS + BLINK_HOURS) {
      // A sample from just before a quick restart or an edit has yet to be entered.
      estimate.advance(instruments.now(), away);
    } else {
      // A clock that has gone back leaves the time away unknown.
      estimate.skip(
          instruments.now(), away < 0 ? STANDING_HOURS : Math.min(away, LONGEST_GAP_HOURS));
    }
    entries.resumeAfter(Objects.requireNonNullElse(saved.lastEntry(), 0L));
    if (inlet != saved.inlet() && !entries.isManual(INLET)) {
      noteInlet(
          estimate.inlet(
              inlet,
              FeedbackSettings.hours(train.feedback().labDelay()),
              RevisableEstimate.NO_ENTRY));
    }
    return estimate.observers().isSound();
  }
}
