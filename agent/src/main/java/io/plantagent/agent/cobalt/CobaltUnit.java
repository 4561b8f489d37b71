package io.plantagent.agent.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Searches;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.cobalt.CobaltProblem;
import io.plantagent.solvers.cobalt.CobaltSolution;
import io.plantagent.solvers.cobalt.CobaltSolver;
import io.plantagent.solvers.cobalt.Conditions;
import io.plantagent.solvers.cobalt.Prediction;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.SearchOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses each reactor's ORP for the least zinc dust that meets the outlet's target. */
final class CobaltUnit implements Unit {
  /** How far the second opinion may differ from the solver, as a share. */
  private static final double AGREEMENT = 1e-6;

  private final TrainSettings train;

  CobaltUnit(TrainSettings train) {
    this.train = train;
  }

  @Override
  public String kind() {
    return CobaltKind.NAME;
  }

  @Override
  public Map<String, Object> model() {
    return train.toFile();
  }

  @Override
  public List<Input> inputs() {
    List<Input> inputs =
        new ArrayList<>(
            List.of(
                Input.needed(
                    "flow",
                    "m³/h",
                    v -> v > 0,
                    "The flow must be greater than 0 m³/h: with none there is nothing to treat."),
                Input.needed(
                    "inletCobalt", "mg/L", v -> v >= 0, "A concentration must be 0 mg/L or more."),
                Input.needed(
                    "temperature",
                    "°C",
                    v -> v > -50 && v <= 250,
                    "The temperature is in °C, from -50 to 250."),
                Input.needed(
                    "target",
                    "mg/L",
                    v -> v > 0,
                    "The target must be greater than 0 mg/L: no reactor removes every trace."),
                Input.optional("outletCobalt", "mg/L", "the model alone"),
                Input.optional("outletCobaltTime", Input.EPOCH_SECONDS, "labDelay")));
    reactors().forEach(i -> inputs.add(Input.optional(orp(i), "mV", "its setpoint")));
    return inputs;
  }

  @Override
  public List<Output> outputs() {
    return Stream.concat(
            reactors().mapToObj(i -> new Output(orp(i), "mV", train.reactors().get(i).orp())),
            reactors().mapToObj(i -> new Output(zinc(i), "kg/h", null)))
        .toList();
  }

  @Override
  public Output objective() {
    return new Output("zinc", "kg/m³", null);
  }

  @Override
  public List<String> solvers() {
    return Catalogue.names(1);
  }

  @Override
  public void check(LoopSettings loop) {
    loop.outputs()
        .forEach(
            (name, output) -> {
              if (output.zeroIsOff() && name.startsWith("orp.")) {
                loop.source()
                    .get("outputs")
                    .get(name)
                    .get("zeroIsOff")
                    .complain("An ORP of zero does not switch a reactor off. Remove this.");
              }
            });
  }

  @Override
  public Answer solve(Question question) {
    List<Interval> ranges =
        reactors()
            .mapToObj(i -> allowed(question, i))
            .map(range -> new Interval(range.low(), range.high()))
            .toList();
    CobaltProblem problem =
        new CobaltProblem(train.toModel(), conditions(question.inputs()), ranges);
    SearchOptions options = Searches.options(question);
    CobaltSolution solution =
        Searches.algorithm(question.solver())
            .map(algorithm -> CobaltSolver.search(problem, algorithm, options))
            .orElseGet(() -> CobaltSolver.exact(problem, options));
    Answer.Status status = Searches.status(solution.status());
    boolean refused = status == Answer.Status.REFUSED;
    return new Answer(
        status,
        status.isAnswer() ? solution.prediction().zincKgPerM3() : null,
        solution.boundKgPerM3().isPresent() ? solution.boundKgPerM3().getAsDouble() : null,
        refused ? Map.of() : outputs(solution),
        refused ? Map.of() : Searches.withCurve(details(solution), question, solution.curve()),
        solution.reason(),
        solution.solver(),
        question.solver().seed(),
        solution.evaluations(),
        0);
  }

  /** Cobalt ruins the electrolysis downstream, so the strongest setting beats doing nothing. */
  @Override
  public boolean actsOn(Answer.Status status) {
    return status != Answer.Status.REFUSED;
  }

  @Override
  public Optional<String> objection(Question question, Answer answer) {
    boolean infeasible = answer.status() == Answer.Status.INFEASIBLE;
    for (int i = 0; i < train.reactors().size(); i++) {
      Range range = allowed(question, i);
      double value = answer.outputs().getOrDefault(orp(i), Double.NaN);
      if (!range.contains(value)) {
        return Optional.of(orp(i) + " is outside " + range);
      }
      if (infeasible && Math.abs(value) != Math.max(-range.low(), range.high())) {
        return Optional.of(orp(i) + " is not at its strongest");
      }
    }
    Prediction again = predict(question.inputs(), answer.outputs());
    double target = question.input("target");
    if (infeasible
        ? again.outletMgPerL() < target * (1 - AGREEMENT)
        : !(again.outletMgPerL() <= target * (1 + AGREEMENT))) {
      return Optional.of(
          "the outlet would be "
              + Words.number(again.outletMgPerL())
              + " mg/L against a target of "
              + Words.number(target));
    }
    boolean sameZinc =
        reactors()
            .allMatch(
                i -> agree(again.reactors().get(i).zincKgPerHour(), answer.outputs().get(zinc(i))));
    return sameZinc && (infeasible || agree(again.zincKgPerM3(), answer.objective()))
        ? Optional.empty()
        : Optional.of("the zinc would be " + Words.number(again.zincKgPerM3()) + " kg/m³");
  }

  @Override
  public String effect(Question question, Answer answer, Map<String, Double> outputs) {
    Conditions conditions = conditions(question.inputs());
    Prediction prediction = predict(question.inputs(), outputs);
    return "Predicted outlet "
        + Words.number(prediction.outletMgPerL(), 3)
        + " mg/L (target "
        + Words.number(conditions.targetMgPerL(), 3)
        + "), zinc "
        + Words.number(prediction.zincKgPerM3(), 4)
        + " kg/m³ ("
        + Words.number(prediction.zincKgPerM3() * conditions.flowM3PerHour(), 4)
        + " kg/h).";
  }

  private Map<String, Double> outputs(CobaltSolution solution) {
    Map<String, Double> outputs = new LinkedHashMap<>();
    reactors().forEach(i -> outputs.put(orp(i), solution.orpMv().get(i)));
    reactors()
        .forEach(
            i -> outputs.put(zinc(i), solution.prediction().reactors().get(i).zincKgPerHour()));
    return outputs;
  }

  private static Map<String, Object> details(CobaltSolution solution) {
    Prediction prediction = solution.prediction();
    return Json.object(
        "outletCobalt", prediction.outletMgPerL(),
        "zinc", prediction.zincKgPerM3(),
        "reactors",
            prediction.reactors().stream()
                .map(
                    r ->
                        Json.object(
                            "removal",
                            r.removal(),
                            "removed",
                            r.removedMgPerL(),
                            "outletCobalt",
                            r.outletMgPerL(),
                            "zinc",
                            r.zincKgPerM3()))
                .toList(),
        "binding", Searches.binding(solution.binding()));
  }

  private Prediction predict(Map<String, Double> inputs, Map<String, Double> outputs) {
    return train
        .toModel()
        .predict(
            conditions(inputs),
            reactors().mapToObj(i -> requireNonNull(outputs.get(orp(i)))).toList());
  }

  private Range allowed(Question question, int reactor) {
    return question.narrow(orp(reactor), train.reactors().get(reactor).orp());
  }

  private static Conditions conditions(Map<String, Double> inputs) {
    Function<String, Double> input = name -> requireNonNull(inputs.get(name), name);
    return new Conditions(
        input.apply("flow"),
        input.apply("inletCobalt"),
        input.apply("temperature"),
        input.apply("target"));
  }

  private static boolean agree(double expected, @Nullable Double claimed) {
    return claimed != null && Math.abs(expected - claimed) <= AGREEMENT * Math.abs(expected);
  }

  private IntStream reactors() {
    return IntStream.range(0, train.reactors().size());
  }

  private static String orp(int reactor) {
    return "orp." + (reactor + 1);
  }

  private static String zinc(int reactor) {
    return "zinc." + (reactor + 1);
  }
}
