package io.plantagent.agent.trial.twin;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.scenario.Plants;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.formula.FormulaPlant;
import io.plantagent.simulator.formula.FormulaUnitDesign;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.UsualValue;
import io.plantagent.solvers.formula.Constant;
import io.plantagent.solvers.formula.DefinedValue;
import io.plantagent.solvers.formula.Formula;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.Objective;
import io.plantagent.solvers.formula.Relation;
import io.plantagent.solvers.formula.Variable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The unit of a formula loop. */
final class FormulaTwin implements KindTwin {
  private static final String MEASURED = "measured.";
  private static final int DIRECTIONS = 40;

  private final TwinLoop loop;
  private final Map<String, Map<String, Object>> measures = new LinkedHashMap<>();

  FormulaTwin(TwinLoop loop) {
    this.loop = loop;
  }

  @Override
  public Optional<PlantDesign> design(Plants chosen) {
    FormulaModel own = parse(loop.model);
    FormulaModel truth = parse(loop.truth);
    List<String> measured =
        loop.settings.inputs().keySet().stream()
            .filter(this::isResult)
            .map(input -> input.substring(MEASURED.length()))
            .toList();
    int before = loop.writtenTruth.mistakes().count();
    if (!Set.copyOf(own.variableNames()).equals(Set.copyOf(truth.variableNames()))) {
      loop.writtenTruth
          .get("variables")
          .complain(
              "Loop "
                  + loop.name()
                  + " has the variables "
                  + String.join(", ", own.variableNames())
                  + ". Give the same ones here.");
    }
    measured.stream()
        .filter(name -> !truth.definedNames().contains(name))
        .forEach(
            name ->
                loop.writtenTruth
                    .get("define")
                    .complain(
                        "Loop "
                            + loop.name()
                            + " measures "
                            + name
                            + ". Give its true formula here."));
    truth.inputs().stream()
        .filter(name -> !own.inputs().contains(name))
        .forEach(
            name ->
                loop.writtenTruth.complain(
                    "The loop has no input " + name + ". Give it a value under constants."));
    if (loop.writtenTruth.mistakes().count() > before) {
      return Optional.empty();
    }
    Map<String, UsualValue> inputs = new LinkedHashMap<>();
    Map<String, Double> usual = new HashMap<>();
    loop.settings.inputs().keySet().stream()
        .filter(name -> !isResult(name))
        .forEach(
            name -> {
              UsualValue value = loop.wandering(name, 0.02, Duration.ofHours(6));
              inputs.put(name, value);
              usual.put(name, value.value());
            });
    if (loop.writtenTruth.mistakes().count() > before) {
      return Optional.empty();
    }
    Duration lag = Collections.min(List.of(Duration.ofMinutes(1), loop.period.dividedBy(10)));
    Map<String, FormulaUnitDesign.Analyser> analysers = new LinkedHashMap<>();
    measured.forEach(name -> analysers.put(name, analyser(name, lag)));
    Map<String, Double> constants = new LinkedHashMap<>();
    truth.constants().forEach(constant -> constants.put(constant.name(), constant.value()));
    FormulaUnitDesign design =
        new FormulaUnitDesign(
            constants,
            inputs,
            fixedSetpoints(own, usual),
            own.variables().stream()
                .filter(Variable::integer)
                .map(Variable::name)
                .collect(Collectors.toSet()),
            truth.defined().stream()
                .map(one -> new FormulaUnitDesign.Definition(one.name(), one.formula(), 1))
                .toList(),
            truth.objectives().stream().map(Objective::formula).toList(),
            truth.constraints().stream()
                .map(one -> new FormulaUnitDesign.Constraint(one.excess(), one.equality()))
                .toList(),
            lag,
            analysers);
    (measured.isEmpty() ? limitedValues(truth) : measured)
        .forEach(name -> measures.put(name, loop.measure("mean", "true." + name)));
    for (int i = 0; i < design.objectives().size(); i++) {
      String name = FormulaPlant.objectiveName(design, i);
      measures.put(name, loop.measure("mean", "true." + name));
    }
    return Optional.of(design);
  }

  /** The first few defined values that a constraint names. */
  private static List<String> limitedValues(FormulaModel model) {
    return model.constraints().stream()
        .flatMap(one -> one.excess().names().keySet().stream())
        .filter(model.definedNames()::contains)
        .distinct()
        .limit(3)
        .toList();
  }

  private static FormulaModel parse(Setting model) {
    List<Variable> variables = new ArrayList<>();
    model
        .get("variables")
        .entries()
        .forEach(
            (name, variable) -> {
              Range range =
                  variable.isList()
                      ? variable.range()
                      : variable.isMap() ? variable.get("range").range() : new Range(0, 1);
              variables.add(new Variable(name, SearchSetup.interval(range), !variable.isList()));
            });
    Setting constraints = model.get("constraints");
    return new FormulaModel(
        variables,
        Stream.of("minimize", "maximize")
            .flatMap(
                key ->
                    model.get(key).items().stream()
                        .map(
                            text ->
                                new Objective(Formula.parse(text.text()), key.equals("maximize"))))
            .toList(),
        (constraints.isMap() ? constraints.entries().values() : constraints.items())
            .stream().map(text -> Relation.parse(text.text())).toList(),
        model.get("constants").entries().entrySet().stream()
            .map(
                one ->
                    new Constant(
                        one.getKey(),
                        (one.getValue().isMap() ? one.getValue().get("value") : one.getValue())
                            .number(),
                        null))
            .toList(),
        model.get("define").entries().entrySet().stream()
            .map(one -> DefinedValue.parse(one.getKey(), one.getValue().text()))
            .toList());
  }

  /** A plant has settled after four time constants. */
  private FormulaUnitDesign.Analyser analyser(String name, Duration lagOfVariables) {
    Setting keys =
        (loop.truth.get("feedback").get(name).isPresent() ? loop.truth : loop.model)
            .get("feedback")
            .get(name);
    Duration lag = keys.get("settle").duration(Duration.ZERO).dividedBy(4).minus(lagOfVariables);
    Duration delay = keys.get("delay").ifPresent(Setting::duration);
    Duration every =
        loop.settings.inputs().get(MEASURED + name) instanceof InputSettings.Manual
            ? Duration.ofHours(2)
            : Collections.min(
                List.of(
                    delay == null || delay.isZero() ? loop.period.dividedBy(2) : delay,
                    Duration.ofMinutes(10)));
    return new FormulaUnitDesign.Analyser(
        lag.isNegative() ? Duration.ZERO : lag,
        loop.sampling(every, delay, keys.get("error").number(Double.NaN), MEASURED + name));
  }

  /**
   * A point that holds every constraint, and is not the best one wherever the constraints leave
   * room for that.
   */
  private Map<String, Double> fixedSetpoints(FormulaModel model, Map<String, Double> usual) {
    Map<String, Range> ranges = new LinkedHashMap<>();
    model
        .variables()
        .forEach(
            variable -> {
              Range range = SearchSetup.range(variable.range());
              ranges.put(
                  variable.name(),
                  loop.limits(variable.name()).flatMap(range::overlap).orElse(range));
            });
    Answer answer = loop.solve(loop.unit, usual, null);
    Map<String, Double> point = new LinkedHashMap<>();
    model
        .variables()
        .forEach(
            variable -> {
              double middle = TwinLoop.middle(requireNonNull(ranges.get(variable.name())));
              point.put(
                  variable.name(),
                  answer.status().isAnswer()
                      ? requireNonNull(answer.outputs().get(variable.name()))
                      : variable.integer() ? Math.ceil(middle) : middle);
              if (variable.integer()
                  || loop.limits(variable.name()).isEmpty()
                  || !requireNonNull(ranges.get(variable.name()))
                      .contains(point.get(variable.name()))) {
                ranges.remove(variable.name());
              }
            });
    if (answer.status().isAnswer()) {
      point.putAll(
          awayFrom(point, ranges, candidate -> model.evaluate(usual, candidate).feasible()));
    } else {
      loop.settings
          .source()
          .get("inputs")
          .warn(
              "At the twin's usual values, the loop has no answer. "
                  + answer.reason()
                  + " Give other values under twin.inputs.");
    }
    point.replaceAll((name, value) -> loop.setpoint(name).orElse(value));
    return point;
  }

  /** A quarter of the way to the middle of the ranges, or else to a point that is drawn in them. */
  private static Map<String, Double> awayFrom(
      Map<String, Double> best, Map<String, Range> ranges, Predicate<Map<String, Double>> holds) {
    SplittableRandom random = new SplittableRandom(1);
    for (int attempt = 0; attempt < DIRECTIONS; attempt++) {
      boolean toMiddle = attempt == 0;
      Map<String, Double> candidate = new LinkedHashMap<>(best);
      ranges.forEach(
          (name, range) ->
              candidate.merge(
                  name,
                  range.low()
                      + (toMiddle ? 0.5 : random.nextDouble()) * (range.high() - range.low()),
                  (from, to) -> from + (to - from) / 4));
      if (holds.test(candidate)) {
        return candidate;
      }
    }
    return best;
  }

  @Override
  public Optional<String> sampledAt(String input) {
    return isResult(input)
        ? Optional.of("sampled." + input.substring(MEASURED.length()))
        : Optional.empty();
  }

  @Override
  public Map<String, Map<String, Object>> measures() {
    return measures;
  }

  private boolean isResult(String input) {
    return TwinScenario.isResult(loop.settings, input);
  }
}
