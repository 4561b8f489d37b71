package io.plantagent.agent.loop;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.base.Version;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.guard.Plan;
import io.plantagent.agent.guard.Planner;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.record.Basis;
import io.plantagent.agent.record.Move;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Words;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Puts a loop's numbers to its unit, and its answers into words. */
final class Solver {
  /** A loop must not think for ever. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  private final LoopSettings loop;
  private final Unit unit;
  private final Clocks clocks;
  private final SolverSettings settings;
  private final Map<String, Range> limits = new LinkedHashMap<>();
  private final Map<String, Output> outputs;
  private final Basis basis;

  Solver(LoopSettings loop, Unit unit, Clocks clocks) {
    this.loop = loop;
    this.unit = unit;
    this.clocks = clocks;
    this.settings =
        loop.solver().timeLimit() == null ? loop.solver().withTimeLimit(TIME_LIMIT) : loop.solver();
    this.outputs =
        unit.outputs().stream().collect(Collectors.toMap(Output::name, output -> output));
    Map<String, List<Double>> ends = new LinkedHashMap<>();
    loop.outputs()
        .forEach(
            (name, output) -> {
              limits.put(name, output.limits());
              ends.put(name, List.of(output.limits().low(), output.limits().high()));
            });
    this.basis =
        new Basis(
            unit.kind(),
            Json.write(unit.model()),
            Map.of(),
            ends,
            settings.name(),
            settings.parameters(),
            settings.seed(),
            Version.CURRENT);
  }

  /** An answer, and the reason not to use it, if there is one. */
  record Solved(Question question, Answer answer, Optional<Hold> distrust) {}

  Duration timeLimit() {
    return requireNonNull(settings.timeLimit());
  }

  Occasion occasion(Due due, Mode mode, Map<String, Double> inputs) {
    return new Occasion(
        clocks.now().truncatedTo(ChronoUnit.MILLIS),
        loop.name(),
        due.trigger(),
        due.why(),
        mode,
        inputs,
        basis);
  }

  Solved solve(Map<String, Double> inputs, BooleanSupplier cancelled) {
    Question question = Question.starting(inputs, limits, settings, clocks, cancelled);
    Answer answer = Answer.timed(unit, question, clocks);
    return new Solved(question, answer, Planner.distrust(unit, question, answer));
  }

  Plan plan(Solved solved, Snapshot now) {
    return Planner.plan(unit, solved.question, solved.answer, now);
  }

  /** What would move, and what the model expects of that. */
  String describe(Solved solved, Plan.Step step) {
    Map<String, Double> after = new HashMap<>();
    List<String> moves = new ArrayList<>();
    for (Move move : step.moves()) {
      after.put(move.output(), move.to());
      if (move.moves()) {
        moves.add(
            move.output()
                + " "
                + Words.number(move.from(), 5)
                + " → "
                + requireNonNull(outputs.get(move.output())).show(move.to()));
      }
    }
    return String.join(", ", moves)
        + (step.shortened() ? " (one step of a longer move). " : ". ")
        + effect(solved, after);
  }

  /** What the model expects if the setpoints stay. */
  String describe(Solved solved, Snapshot now) {
    Map<String, Double> standing = new HashMap<>();
    now.setpoints().forEach((name, setpoint) -> standing.put(name, setpoint.value()));
    return effect(solved, standing);
  }

  private String effect(Solved solved, Map<String, Double> setpoints) {
    Map<String, Double> all = new HashMap<>(solved.answer.outputs());
    all.putAll(setpoints);
    String effect = unit.effect(solved.question.inputs(), all);
    return solved.answer.status().isAnswer() ? effect : effect + " " + solved.answer.reason();
  }
}
