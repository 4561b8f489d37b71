package io.plantagent.agent.kind.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.solvers.cobalt.dynamic.LabResultVerdict;
import io.plantagent.solvers.cobalt.dynamic.MixingModelSelector;
import io.plantagent.solvers.cobalt.dynamic.StateEstimate;
import io.plantagent.solvers.cobalt.dynamic.TrainObserver;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;

/** Keeps the estimate of the train up to date from a loop's tags, and keeps it across restarts. */
final class TrainStateEstimator {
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
  private MixingModelSelector observers;

  /** The margin, in standard deviations of the outlet. */
  private final double deviations;

  private double hour;
  private double keptHour;
  private double inletHour;
  private double inlet;
  private boolean inletDoubted;

  TrainStateEstimator(
      CobaltModelSettings train,
      LoopTracker.Context context,
      LabAlarms alarms,
      OrpMeasurementCheck probes,
      UnitObservation first) {
    this.alarms = alarms;
    this.probes = probes;
    this.train = train;
    this.context = context;
    this.instruments = new InstrumentAverages(train, context.loop(), probes, first);
    this.labResults = new LabResultDetector(train.feedback(), context, first);
    this.notes = new LabResultNotes(context.loop().name());
    this.hour = first.plantSeconds() / 3600;
    this.keptHour = hour;
    this.inletHour = hour;
    this.inlet = requireNonNull(first.inputs().get("inletCobalt"));
    // The share is a ceiling, and a month's share scatters around what is aimed for.
    double share = train.feedback().offSpecificationPercent() / 100 * 0.5;
    this.deviations = Math.sqrt(2) * Erf.erfcInv(2 * share);
    this.observers =
        SavedEstimate.recall(context.memory(), train)
            .flatMap(saved -> resumed(saved, first))
            .filter(MixingModelSelector::isSound)
            .orElseGet(this::freshObservers);
  }

  /** Says whether a laboratory result has arrived. */
  boolean follow(UnitObservation now, boolean afterInterruption, boolean inControl) {
    double elapsed = now.plantSeconds() / 3600 - hour;
    hour += elapsed;
    if (afterInterruption && elapsed > BLINK_HOURS) {
      catchUp();
      instruments.resume(now);
      observers.skip(instruments.now(), Math.min(elapsed, LONGEST_GAP_HOURS));
    } else {
      instruments.follow(now, elapsed);
      alarms.pass(elapsed);
    }
    alarms.observe(now);
    Optional<LabResultDetector.Batch> batch = labResults.poll(now);
    if (batch.isPresent() || instruments.hours() >= STEP_HOURS) {
      catchUp();
    }
    batch.ifPresent(
        results -> learn(results, requireNonNull(now.inputs().get("target")), inControl));
    boolean assayed = batch.filter(results -> results.outlet() != null).isPresent();
    if (hour - inletHour > STANDING_HOURS && (assayed || inletDoubted)) {
      noteInlet(observers.standingInlet(inlet));
    }
    restartIfUnsound();
    if (assayed || hour - keptHour >= KEEP_EVERY_HOURS) {
      keep(now);
    }
    alarms.keep(observers.leader().belief().activity());
    return assayed;
  }

  void assume(Map<String, Double> outputs) {
    instruments.assume(outputs);
  }

  ModelCorrection correction(UnitObservation now, double holdHours) {
    if (instruments.hours() >= STEP_HOURS / 8) {
      catchUp();
      restartIfUnsound();
    }
    TrainObserver observer = observers.leader();
    StateEstimate estimate = observer.belief();
    return new ModelCorrection(
        observer.mixing().name().toLowerCase(Locale.ROOT),
        estimate.activity(),
        observer.inletToPlanFor(requireNonNull(now.inputs().get("inletCobalt"))),
        estimate.cells(),
        instruments.orpLessOffsets(),
        instruments.offsets(),
        instruments.fixed(),
        Math.min(LARGEST_MARGIN, -Math.expm1(-deviations * observer.outletDeviation())),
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
      noteInlet(observers.inlet(inlet, batch.inlet().hoursAgo()));
    }
    LabResultDetector.Assay outlet = batch.outlet();
    if (outlet == null) {
      return;
    }
    boolean wasStuck = alarms.isOutletStuck();
    alarms.compare(
        outlet.value(), instruments.now().orpMv(), observers.leader().belief().activity());
    if (!alarms.isOutletStuck()) {
      LabResultVerdict verdict = observers.outlet(outlet.value(), outlet.hoursAgo());
      notes.outlet(verdict, batch.timeDoubted());
      alarms.outlet(verdict, target, inControl);
    } else if (!wasStuck) {
      // The stuck results are in the estimate, and have narrowed the margin.
      observers = freshObservers();
    }
  }

  private void noteInlet(LabResultVerdict verdict) {
    inletHour = hour;
    inletDoubted = verdict.treatment() == LabResultVerdict.Treatment.REJECTED;
    notes.inlet(verdict);
  }

  private MixingModelSelector freshObservers() {
    return MixingModelSelector.starting(
        train.toModel(), instruments.now(), inlet, train.feedback().labError());
  }

  private void restartIfUnsound() {
    if (!observers.isSound()) {
      observers = freshObservers();
      notes.estimateRestarted();
    }
  }

  private void catchUp() {
    double hours = instruments.hours();
    if (hours > 0) {
      observers.advance(instruments.takeMean(), hours);
    }
  }

  private void keep(UnitObservation now) {
    keptHour = hour;
    new SavedEstimate(
            SavedEstimate.kineticsOf(train),
            now.time().toEpochMilli(),
            observers.save(),
            inletDoubted ? 0 : inlet)
        .keep(context.memory());
  }

  private Optional<MixingModelSelector> resumed(SavedEstimate saved, UnitObservation first) {
    double away =
        (first.time().toEpochMilli() - saved.epochMillis()) / 3.6e6 * context.scale().factor();
    return MixingModelSelector.resuming(
            train.toModel(), saved.observers(), instruments.now(), train.feedback().labError())
        .map(
            restored -> {
              // A clock that has gone back leaves the time away unknown.
              restored.skip(
                  instruments.now(), away < 0 ? STANDING_HOURS : Math.min(away, LONGEST_GAP_HOURS));
              if (inlet != saved.inlet()) {
                noteInlet(
                    restored.inlet(inlet, FeedbackSettings.hours(train.feedback().labDelay())));
              }
              return restored;
            });
  }
}
