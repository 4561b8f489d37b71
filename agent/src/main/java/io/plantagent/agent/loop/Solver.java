package io.plantagent.agent.loop;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.base.Version;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.guard.Plan;
import io.plantagent.agent.guard.Planner;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.TableWatch;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.Watch;
import io.plantagent.agent.record.Basis;
import io.plantagent.agent.record.Move;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Words;
import io.plantagent.connectors.PlantLink;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts a loop's numbers to its unit, and its answers into words. */
final class Solver {
  /** A loop must not think for ever. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  private final LoopSettings loop;
  private final Tracker tracker;
  private final Clocks clocks;
  private final TimeScale scale;
  private final long startNanos;
  private final SolverSettings settings;
  private final Map<String, Bounds> limits = new LinkedHashMap<>();

  private volatile Unit unit;
  private Basis basis;
  private volatile Outlook.@Nullable Insight insight;

  Solver(
      LoopSettings loop, Unit unit, Memory memory, PlantLink link, TimeScale scale, Clocks clocks) {
    this.loop = loop;
    this.unit = unit;
    this.tracker =
        unit.track(
            new Tracker.Context(
                loop,
                memory,
                scale,
                clocks,
                () -> Objects.requireNonNullElse(link.health().clockSkew(), Duration.ZERO)));
    this.clocks = clocks;
    this.scale = scale;
    this.startNanos = clocks.nanos();
    this.settings =
        loop.solver().timeLimit() == null ? loop.solver().withTimeLimit(TIME_LIMIT) : loop.solver();
    loop.outputs().forEach((name, output) -> limits.put(name, Bounds.of(output)));
    this.basis = basisOf(unit, limits, settings);
  }

  /** An answer, and the reason not to use it, if there is one. */
  record Solved(Unit unit, Question question, Answer answer, Optional<Hold> distrust) {

    Plan plan(Snapshot now) {
      return Planner.plan(unit, question, answer, now);
    }

    /**
     * What would change, and what the model expects of that. {@code verb} leads a list of moves.
     */
    String describe(String verb, Plan.Step step) {
      Map<String, Output> outputs =
          unit.outputs().stream().collect(Collectors.toMap(Output::name, output -> output));
      List<String> moves = new ArrayList<>();
      for (Move move : step.moves()) {

        if (move.moves()) {
          moves.add(
              move.output()
                  + " "
                  + Words.number(move.from(), 5)
                  + " → "
                  + requireNonNull(outputs.get(move.output())).show(move.to()));
        }
      }
      return moves.isEmpty()
          ? expected(step)
          : verb
              + " "
              + String.join(", ", moves)
              + (step.shortened() ? " (one step of a longer move). " : ". ")
              + expected(step);
    }

    /**
     * What the model expects of a step. A plan has no moves to show, so this says what it changes.
     */
    String expected(Plan.Step step) {
      String effect =
          effect(step.moves().stream().collect(Collectors.toMap(Move::output, Move::to)));
      return step.moves().isEmpty()
          ? unit.proposal(question, answer).orElseThrow() + " " + effect
          : effect;
    }

    /** What the model expects if the setpoints stay. */
    String describe(Plan.Stay stay, Snapshot now) {
      return stay.reason() + " " + effect(now.setpointValues());
    }

    private String effect(Map<String, Double> setpoints) {
      Map<String, Double> all = new HashMap<>(answer.outputs());
      all.putAll(setpoints);
      String effect = unit.effect(question, answer, all);
      return answer.status().isAnswer() ? effect : effect + " " + answer.reason();
    }
  }

  Tracker tracker() {
    return tracker;
  }

  /** From any thread. */
  Outlook.@Nullable Insight insight() {
    return insight;
  }

  Duration timeLimit() {
    return requireNonNull(settings.timeLimit());
  }

  /** Shows the tracker the plant, and returns its reason for a decision, if it has one. */
  Optional<String> observe(Snapshot seen) {
    return tracker.observe(
        observation(seen.inputs(), seen.setpointValues()).withPermit(seen.offersSetpoints()));
  }

  void observeHeld(Snapshot seen) {
    tracker.observeHeld(
        observation(seen.inputs(), seen.setpointValues()).withPermit(seen.offersSetpoints()));
  }

  /** The occasion of a decision that is held before it can solve. */
  Occasion occasion(Due due, Mode mode, Snapshot seen) {
    return occasion(due, mode, seen.inputs(), seen.setpointValues(), Map.of());
  }

  Occasion occasion(Due due, Mode mode, Question question) {
    return occasion(due, mode, question.inputs(), question.setpoints(), question.state());
  }

  /** Learning and solving share one time limit. */
  Solved solve(
      Trigger trigger,
      Map<String, Double> inputs,
      Map<String, Double> setpoints,
      BooleanSupplier cancelled) {
    Watch watch = Watch.starting(timeLimit(), clocks, cancelled).sparingACore();
    Map<String, Object> state =
        tracker.prepare(observation(inputs, setpoints), trigger != Trigger.DRIFT, watch.stop());
    followUnit();
    Question question = new Question(inputs, limits, setpoints, state, settings, watch);
    Answer answer = Answer.timed(unit, question, clocks);
    insight = new Outlook.Insight(unit, question, answer, tracker.pictures(question, answer));
    return new Solved(unit, question, answer, Planner.distrust(unit, question, answer));
  }

  /** Also while the loop is held or idle, so that a bad table is known before it is needed. */
  void followTable() {
    if (tracker.table().isPresent()) {
      tracker.table().get().follow();
      followUnit();
    }
  }

  /** Why the loop has no table that it may use. */
  Optional<String> tableLack() {
    return tracker.table().flatMap(TableWatch::lack);
  }

  /** The unit in force. From any thread. */
  Unit unit() {
    return unit;
  }

  private void followUnit() {
    if (tracker.unit() != unit) {
      unit = tracker.unit();
      basis = basisOf(unit, limits, settings);
    }
  }

  private Observation observation(Map<String, Double> inputs, Map<String, Double> setpoints) {
    return new Observation(
        (clocks.nanos() - startNanos) / 1e9 * scale.factor(), clocks.now(), inputs, setpoints);
  }

  private Occasion occasion(
      Due due,
      Mode mode,
      Map<String, Double> inputs,
      Map<String, Double> setpoints,
      Map<String, Object> state) {
    return new Occasion(
        clocks.now().truncatedTo(ChronoUnit.MILLIS),
        loop.name(),
        due.trigger(),
        due.why(),
        mode,
        inputs,
        setpoints,
        state,
        basis);
  }

  private static Basis basisOf(Unit unit, Map<String, Bounds> limits, SolverSettings settings) {
    return new Basis(
        unit.kind(),
        Json.write(unit.model()),
        limits,
        settings.name(),
        settings.parameters(),
        settings.seed(),
        Version.CURRENT);
  }
}
