package io.plantagent.agent.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.solvers.cobalt.dynamic.Belief;
import io.plantagent.solvers.cobalt.dynamic.Observer;
import io.plantagent.solvers.cobalt.dynamic.Rivals;
import io.plantagent.solvers.cobalt.dynamic.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;

/** Keeps the estimate of the train up to date from a loop's tags, and keeps it across restarts. */
final class Estimator {
  private static final double STEP_HOURS = 2 / 60.0;

  /** A shorter interruption is bridged as if the train had been seen throughout. */
  private static final double BLINK_HOURS = 1 / 6.0;

  private static final double LONGEST_GAP_HOURS = 30 * 24;
  private static final double KEEP_EVERY_HOURS = 0.5;

  /** An inlet that has stood this long is a constant, or is assayed seldom. */
  private static final double STANDING_HOURS = 3;

  /** Doubt alone never asks for more than this. */
  private static final double LARGEST_MARGIN = 0.5;

  private final TrainSettings train;
  private final Tracker.Context context;
  private final Instruments instruments;
  private final Arrivals arrivals;
  private final LabNotes notes;
  private final LabAlarms alarms;
  private final OrpChecks probes;
  private Rivals observers;

  /** The margin, in standard deviations of the outlet. */
  private final double deviations;

  private double hour;
  private double keptHour;
  private double inletHour;
  private double inlet;
  private boolean inletDoubted;

  Estimator(
      TrainSettings train,
      Tracker.Context context,
      LabAlarms alarms,
      OrpChecks probes,
      Observation first) {
    this.alarms = alarms;
    this.probes = probes;
    this.train = train;
    this.context = context;
    this.instruments = new Instruments(train, context.loop(), probes, first);
    this.arrivals = new Arrivals(train.feedback(), context, first);
    this.notes = new LabNotes(context.loop().name());
    this.hour = first.plantSeconds() / 3600;
    this.keptHour = hour;
    this.inletHour = hour;
    this.inlet = requireNonNull(first.inputs().get("inletCobalt"));
    // The share is a ceiling, and a month's share scatters around what is aimed for.
    double share = train.feedback().offSpecificationPercent() / 100 * 0.5;
    this.deviations = Math.sqrt(2) * Erf.erfcInv(2 * share);
    this.observers =
        Learned.recall(context.memory(), train)
            .flatMap(learned -> resumed(learned, first))
            .filter(Rivals::isSound)
            .orElseGet(this::afresh);
  }

  /** Says whether a laboratory result has arrived. */
  boolean follow(Observation now, boolean afterInterruption, boolean inControl) {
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
    Optional<Arrivals.Batch> batch = arrivals.poll(now);
    if (batch.isPresent() || instruments.hours() >= STEP_HOURS) {
      catchUp();
    }
    batch.ifPresent(
        results -> learn(results, requireNonNull(now.inputs().get("target")), inControl));
    boolean assayed = batch.filter(results -> results.outlet() != null).isPresent();
    if (hour - inletHour > STANDING_HOURS && (assayed || inletDoubted)) {
      heardInlet(observers.standingInlet(inlet));
    }
    mend();
    if (assayed || hour - keptHour >= KEEP_EVERY_HOURS) {
      keep(now);
    }
    alarms.keep(observers.leader().belief().activity());
    return assayed;
  }

  void assume(Map<String, Double> outputs) {
    instruments.assume(outputs);
  }

  Correction correction(Observation now, double holdHours) {
    if (instruments.hours() >= STEP_HOURS / 8) {
      catchUp();
      mend();
    }
    Observer observer = observers.leader();
    Belief belief = observer.belief();
    return new Correction(
        observer.mixing(),
        belief.activity(),
        observer.inletToPlanFor(requireNonNull(now.inputs().get("inletCobalt"))),
        belief.cells(),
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

  private void learn(Arrivals.Batch batch, double target, boolean inControl) {
    if (batch.inlet() != null) {
      inlet = batch.inlet().value();
      heardInlet(observers.inlet(inlet, batch.inlet().hoursAgo()));
    }
    Arrivals.Assay outlet = batch.outlet();
    if (outlet == null) {
      return;
    }
    boolean wasStuck = alarms.isOutletStuck();
    alarms.compare(
        outlet.value(), instruments.now().orpMv(), observers.leader().belief().activity());
    if (!alarms.isOutletStuck()) {
      Verdict verdict = observers.outlet(outlet.value(), outlet.hoursAgo());
      notes.outlet(verdict, batch.timeDoubted());
      alarms.outlet(verdict, target, inControl);
    } else if (!wasStuck) {
      // The stuck results are in the estimate, and have narrowed the margin.
      observers = afresh();
    }
  }

  private void heardInlet(Verdict verdict) {
    inletHour = hour;
    inletDoubted = verdict.fate() == Verdict.Fate.REJECTED;
    notes.inlet(verdict);
  }

  private Rivals afresh() {
    return Rivals.starting(train.toModel(), instruments.now(), inlet, train.feedback().labError());
  }

  private void mend() {
    if (!observers.isSound()) {
      observers = afresh();
      notes.lost();
    }
  }

  private void catchUp() {
    double hours = instruments.hours();
    if (hours > 0) {
      observers.advance(instruments.takeMean(), hours);
    }
  }

  private void keep(Observation now) {
    keptHour = hour;
    new Learned(
            Learned.kineticsOf(train),
            now.time().toEpochMilli(),
            observers.save(),
            inletDoubted ? 0 : inlet)
        .keep(context.memory());
  }

  private Optional<Rivals> resumed(Learned learned, Observation first) {
    double away =
        (first.time().toEpochMilli() - learned.epochMillis()) / 3.6e6 * context.scale().factor();
    return Rivals.resuming(
            train.toModel(), learned.observers(), instruments.now(), train.feedback().labError())
        .map(
            restored -> {
              // A clock that has gone back leaves the time away unknown.
              restored.skip(
                  instruments.now(), away < 0 ? STANDING_HOURS : Math.min(away, LONGEST_GAP_HOURS));
              if (inlet != learned.inlet()) {
                heardInlet(
                    restored.inlet(inlet, FeedbackSettings.hours(train.feedback().labDelay())));
              }
              return restored;
            });
  }
}
