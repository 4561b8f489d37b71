package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.referee.Finding;
import io.plantagent.agent.referee.Foul;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.agent.score.Check;
import io.plantagent.agent.score.Quantity;
import io.plantagent.agent.score.Scene;
import io.plantagent.agent.score.Score;
import io.plantagent.agent.score.Scorecard;
import io.plantagent.agent.score.Verdict;
import io.plantagent.agent.status.Standing;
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
final class Run implements Scene, VirtualAgent.Audience, AutoCloseable {
  static final int MOST_NOTED = 200;
  private static final int STEPS_A_REPORT = 4096;

  final Scorecard.Meters meters;
  final List<Check> checks;
  final Map<Quantity, Trace> traces = new LinkedHashMap<>();
  final Map<String, Diary> diaries = new LinkedHashMap<>();
  final List<Event> events = new ArrayList<>();
  final List<Foul> fouls = new ArrayList<>();

  private final World world;
  private final @Nullable VirtualAgent agent;
  private final DoubleConsumer progress;

  /** A foul that lasts is called at every step, and noted once. */
  private final Set<String> called = new HashSet<>();

  private final Map<String, Outcome> lastOutcomes = new HashMap<>();

  /** Of this step, so that the referee looks once however many expectations ask. */
  private final Map<String, Finding> findings = new HashMap<>();

  private long steps;

  /** {@code progress} hears the share that is done. */
  Run(
      Setup setup,
      Scorecard card,
      List<Check> checks,
      List<Quantity> charted,
      DoubleConsumer progress) {
    this.meters = card.meters();
    this.checks = checks;
    this.progress = progress;
    world = new World(setup, card.tags());
    charted.forEach(quantity -> traces.put(quantity, new Trace(quantity, setup.steps())));
    Plant plant = setup.plant();
    if (plant != null) {
      plant
          .file()
          .loops()
          .keySet()
          .forEach(name -> diaries.put(name, new Diary(name, setup.steps())));
    }
    agent = plant == null ? null : new VirtualAgent(world, plant, this);
  }

  void play() {
    world.stage.at(0, World.PLANT, this::step);
    world.stage.play(world.setup.inWallTime(world.setup.duration()));
  }

  /** Until it is closed. */
  Stream<Decision> journal() {
    return agent == null ? Stream.empty() : agent.journal.all();
  }

  Verdict verdictOf(Check check, Map<String, Score> scores) {
    Verdict verdict = check.verdict(scores, this::journal);
    return new Verdict(verdict.expectation(), verdict.met(), withOriginalPaths(verdict.found()));
  }

  private void step() {
    world.works.advance();
    if (agent != null) {
      agent.step();
    }
    findings.clear();
    meters.sample(this);
    checks.forEach(check -> check.sample(this));
    traces.values().forEach(trace -> trace.sample(this));
    diaries.values().forEach(diary -> diary.sample(this));
    if (++steps % STEPS_A_REPORT == 0) {
      progress.accept((double) steps / world.setup.steps());
    }
    world.nextStep(0, World.PLANT, this::step);
  }

  @Override
  public double plantSeconds() {
    return world.plantSeconds();
  }

  @Override
  public double number(String tag) {
    TagValue value = world.works.get(tag);
    if (value instanceof TagValue.Flag flag) {
      return flag.value() ? 1 : 0;
    }
    return value instanceof TagValue.Numeric numeric ? numeric.value() : Double.NaN;
  }

  @Override
  public boolean suffers(Fault fault) {
    return world.works.faults().active().contains(fault);
  }

  @Override
  public Optional<Standing> standing(String loop) {
    return agent == null ? Optional.empty() : agent.standing(loop);
  }

  @Override
  public Finding plantOf(String loop) {
    return findings.computeIfAbsent(loop, requireNonNull(agent)::plantOf);
  }

  @Override
  public void sent(String loop, String tag, boolean isSetpoint) {
    diary(loop).setpointWrites += isSetpoint ? 1 : 0;
    checks.forEach(check -> check.sent(this, loop, tag, isSetpoint));
  }

  /** Of a row of holds, failures or doubts, the first is an event. */
  @Override
  public void stored(String loop, Decision decision) {
    diary(loop).stored(decision);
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
      events.add(new Event(plantSeconds(), loop, withOriginalPaths(what)));
    }
  }

  @Override
  public void fouled(Foul foul) {
    if (fouls.size() < MOST_NOTED && called.add(foul.loop() + "\n" + foul.what())) {
      fouls.add(foul);
    }
  }

  @Override
  public void close() {
    if (agent != null) {
      agent.close();
    }
  }

  /** An edit may add a loop. */
  private Diary diary(String loop) {
    return diaries.computeIfAbsent(loop, name -> new Diary(name, world.setup.steps()));
  }

  private String withOriginalPaths(String text) {
    return agent == null ? text : agent.withOriginalPaths(text);
  }
}
