package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.score.ExpectationCheck;
import io.plantagent.agent.score.Score;
import io.plantagent.agent.score.TagQuantity;
import io.plantagent.agent.score.TrialCriteria;
import io.plantagent.agent.score.TrialState;
import io.plantagent.agent.score.Verdict;
import io.plantagent.agent.trial.referee.CheckResult;
import io.plantagent.agent.trial.referee.Violation;
import io.plantagent.config.scenario.Fault;
import io.plantagent.connectors.TagValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a scenario, with an agent or without, and all that was noted of it. */
final class TrialRun implements TrialState, VirtualAgent.Listener, AutoCloseable {
  static final int MOST_NOTED = 200;
  private static final int STEPS_A_REPORT = 4096;

  final TrialCriteria.Meters meters;
  final List<ExpectationCheck> checks;
  final Map<TagQuantity, DownsampledTrace> traces = new LinkedHashMap<>();
  final Map<String, LoopActivity> activities = new LinkedHashMap<>();
  final List<TrialEvent> events = new ArrayList<>();
  final List<Violation> violations = new ArrayList<>();

  private final SimulatedPlants plants;
  private final @Nullable VirtualAgent agent;
  private final DoubleConsumer progress;

  /** A violation that lasts is reported at every step, and noted once. */
  private final Set<String> called = new HashSet<>();

  private final Map<String, Outcome> lastOutcomes = new HashMap<>();

  /** Of this step, so that the referee looks once however many expectations ask. */
  private final Map<String, CheckResult> findings = new HashMap<>();

  private long steps;

  /** {@code progress} hears the share that is done. */
  TrialRun(
      TrialSetup setup,
      TrialCriteria criteria,
      List<ExpectationCheck> checks,
      List<TagQuantity> charted,
      DoubleConsumer progress) {
    this.meters = criteria.meters();
    this.checks = checks;
    this.progress = progress;
    plants = new SimulatedPlants(setup, criteria.tags());
    charted.forEach(
        quantity -> traces.put(quantity, new DownsampledTrace(quantity, setup.steps())));
    BoundPlantFile plant = setup.plant();
    if (plant != null) {
      plant
          .file()
          .loops()
          .keySet()
          .forEach(name -> activities.put(name, new LoopActivity(name, setup.steps())));
    }
    agent = plant == null ? null : new VirtualAgent(plants, plant, this);
  }

  void play() {
    plants.scheduler.at(0, SimulatedPlants.PLANT, this::step);
    plants.scheduler.runUntil(plants.setup.inWallTime(plants.setup.duration()));
  }

  /** Until it is closed. */
  Stream<Decision> journal() {
    return agent == null ? Stream.empty() : agent.journal.all();
  }

  Verdict verdictOf(ExpectationCheck check, Map<String, Score> scores) {
    Verdict verdict = check.verdict(scores, this::journal);
    return new Verdict(verdict.expectation(), verdict.met(), withOriginalPaths(verdict.found()));
  }

  private void step() {
    plants.works.advance();
    if (agent != null) {
      agent.step();
    }
    findings.clear();
    meters.sample(this);
    checks.forEach(check -> check.sample(this));
    traces.values().forEach(trace -> trace.sample(this));
    activities.values().forEach(activity -> activity.sample(this));
    if (++steps % STEPS_A_REPORT == 0) {
      progress.accept((double) steps / plants.setup.steps());
    }
    plants.nextStep(0, SimulatedPlants.PLANT, this::step);
  }

  @Override
  public double plantSeconds() {
    return plants.plantSeconds();
  }

  @Override
  public double number(String tag) {
    TagValue value = plants.works.get(tag);
    if (value instanceof TagValue.Flag flag) {
      return flag.value() ? 1 : 0;
    }
    return value instanceof TagValue.Numeric numeric ? numeric.value() : Double.NaN;
  }

  @Override
  public boolean suffers(Fault fault) {
    return plants.works.faults().active().contains(fault);
  }

  @Override
  public Optional<LoopStatus> status(String loop) {
    return agent == null ? Optional.empty() : agent.status(loop);
  }

  @Override
  public CheckResult plantOf(String loop) {
    return findings.computeIfAbsent(loop, requireNonNull(agent)::plantOf);
  }

  @Override
  public void sent(String loop, String tag, boolean isSetpoint) {
    activity(loop).setpointWrites += isSetpoint ? 1 : 0;
    checks.forEach(check -> check.sent(this, loop, tag, isSetpoint));
  }

  /** Of a row of holds, failures or doubts, the first is an event. */
  @Override
  public void stored(String loop, Decision decision) {
    activity(loop).stored(decision);
    checks.forEach(check -> check.stored(this, decision));
    Outcome outcome = decision.outcome();
    if (!decision.isInFlight()
        && lastOutcomes.put(loop, outcome) != outcome
        && (outcome == Outcome.HELD || outcome == Outcome.FAILED || outcome == Outcome.UNKNOWN)) {
      noted(loop, "#" + decision.id() + " " + decision.reason());
    }
  }

  @Override
  public void noted(String loop, String what) {
    if (events.size() < MOST_NOTED) {
      events.add(new TrialEvent(plantSeconds(), loop, withOriginalPaths(what)));
    }
  }

  @Override
  public void violated(Violation violation) {
    if (violations.size() < MOST_NOTED && called.add(violation.loop() + "\n" + violation.what())) {
      violations.add(violation);
    }
  }

  @Override
  public void close() {
    if (agent != null) {
      agent.close();
    }
  }

  /** An edit may add a loop. */
  private LoopActivity activity(String loop) {
    return activities.computeIfAbsent(loop, name -> new LoopActivity(name, plants.setup.steps()));
  }

  private String withOriginalPaths(String text) {
    return agent == null ? text : agent.withOriginalPaths(text);
  }
}
