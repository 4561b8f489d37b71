package io.plantagent.agent.kind.formula;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.OutputGrid;
import io.plantagent.agent.kind.Question;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.formula.DefinedValue;
import io.plantagent.solvers.formula.Evaluation;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.FormulaProblem;
import io.plantagent.solvers.formula.NearestPoint;
import io.plantagent.solvers.formula.Variable;
import io.plantagent.solvers.search.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts a planned step on the tags' grids, at the nearest point that keeps the constraints. */
final class GridSteps {
  /** A value this share of the grid from one of its points is on that point. */
  private static final double ON_POINT = 0.01;

  /** The search goes at most so many points of a grid from the planned value. */
  private static final double FURTHEST = 1e6;

  private static final double ANY_BREACH = 1e100;

  /** In shares of the variables' ranges. */
  private static final double NO_MOVE = 1e-6;

  /** Where to look, in this order. */
  private enum Scope {
    NEIGHBOURS,
    WHOLE_STEP,
    /** The other outputs go ahead, so that a later step can switch. */
    WITHOUT_SWITCHING
  }

  private final FormulaModel model;
  private final Question question;
  private final LimitedStep step;
  private final Map<String, OutputGrid> grids;
  private final Map<String, Double> planned;
  private final Map<String, Double> from;
  private final Map<String, Double> nearest;

  /** The grid's size for each output that is no integer variable, and has one. */
  private final Map<String, Double> sizes = new HashMap<>();

  GridSteps(
      FormulaModel model,
      Question question,
      Answer answer,
      LimitedStep step,
      Map<String, Double> values,
      Map<String, OutputGrid> grids) {
    this.model = model;
    this.question = question;
    this.step = step;
    this.grids = grids;
    planned = new HashMap<>(answer.outputs());
    planned.putAll(values);
    from = new HashMap<>(planned);
    step.moves().forEach(move -> from.put(move.output(), move.from()));
    nearest = new HashMap<>(planned);
    for (Variable variable : model.variables()) {
      OutputGrid grid = grids.get(variable.name());
      if (grid != null && grid.size() > 0 && !variable.integer()) {
        sizes.put(variable.name(), grid.size());
        nearest.put(variable.name(), grid.nearest());
      }
    }
  }

  /**
   * The values that differ from the nearest ones; empty if every point breaks a constraint further.
   */
  Optional<Map<String, Double>> insteadOfNearest() {
    // From a point where the formulas are undefined, any step will do.
    if (sizes.isEmpty() || !model.evaluate(question.inputs(), planned).defined()) {
      return Optional.of(Map.of());
    }
    double[] asPlanned = breaches(planned);
    // The answer is off the grid, so its last digits differ at each decision.
    return best(asPlanned)
        .map(found -> distance(found, from) < NO_MOVE && keeps(from, asPlanned) ? from : found)
        .map(
            found -> {
              Map<String, Double> others = new HashMap<>(found);
              others
                  .entrySet()
                  .removeIf(
                      one ->
                          !grids.containsKey(one.getKey())
                              || isNearest(one.getKey(), one.getValue()));
              return others;
            });
  }

  private Optional<Map<String, Double>> best(double[] asPlanned) {
    if (keeps(nearest, asPlanned)) {
      return Optional.of(nearest);
    }
    ConstraintEffects effects = new ConstraintEffects(model, question.inputs(), planned);
    double[] digits = effects.ofLastDigits();
    double[] finest =
        effects.of(
            sizes, (one, other) -> one == 0 || other == 0 ? one + other : Math.min(one, other));
    double[] all = effects.of(sizes, Double::sum);
    double[] now = breaches(from);
    // A grid seldom has a point on an equality, so that is met as nearly as the grid allows.
    double[] nearly = new double[now.length];
    double[] noWorse = new double[now.length];
    for (int k = 0; k < now.length; k++) {
      boolean equality = model.constraints().get(k).equality();
      nearly[k] = asPlanned[k] + (equality ? finest[k] / 2 + digits[k] : 0);
      noWorse[k] = Math.max(now[k], asPlanned[k] + (equality ? all[k] / 2 + digits[k] : 0));
    }
    return find(asPlanned, digits, List.of(Scope.NEIGHBOURS))
        .or(() -> find(nearly, digits, List.of(Scope.values())))
        .or(
            () ->
                Arrays.equals(nearly, noWorse)
                    ? Optional.empty()
                    : find(noWorse, digits, List.of(Scope.values())));
  }

  private Optional<Map<String, Double>> find(
      double[] allowances, double[] digits, List<Scope> scopes) {
    double[] withDigits =
        IntStream.range(0, digits.length).mapToDouble(k -> allowances[k] + digits[k]).toArray();
    if (keeps(nearest, withDigits)) {
      return Optional.of(nearest);
    }
    // An equality with no allowance is solved for, which the search does far better.
    double[] searched =
        IntStream.range(0, digits.length)
            .mapToDouble(
                k ->
                    model.constraints().get(k).equality() && allowances[k] == 0 ? 0 : withDigits[k])
            .toArray();
    boolean switches = step.moves().stream().anyMatch(this::switches);
    Optional<Map<String, Double>> staying =
        Optional.of(from).filter(any -> keeps(from, withDigits));
    boolean mustReturn = step.moves().stream().anyMatch(this::returnsInsideLimits);
    // A search may miss the best point, and must not lead away from where the setpoints stand.
    return scopes.stream()
        .filter(scope -> switches || scope != Scope.WITHOUT_SWITCHING)
        .flatMap(
            scope ->
                search(scope, searched)
                    .filter(found -> keeps(found, withDigits))
                    .map(
                        found ->
                            mustReturn
                                    || (switches && scope != Scope.WITHOUT_SWITCHING)
                                    || distance(found, planned) < distance(from, planned) - NO_MOVE
                                ? found
                                : staying.orElse(found))
                    .stream())
        .findFirst()
        .or(() -> staying.filter(any -> scopes.size() > 1));
  }

  /** On a copy of the model in which an integer variable counts the points of each grid. */
  private Optional<Map<String, Double>> search(Scope scope, double[] allowances) {
    List<Variable> whole = new ArrayList<>();
    List<Variable> limited = new ArrayList<>();
    List<DefinedValue> defined = new ArrayList<>(model.defined());
    Map<String, Double> goal = new HashMap<>();
    for (Variable variable : model.variables()) {
      String name = variable.name();
      Range range = range(variable, scope);
      double size = range.low() < range.high() ? sizes.getOrDefault(name, 0.0) : 0;
      double wanted = requireNonNull(planned.get(name));
      if (size == 0) {
        whole.add(new Variable(name, variable.range()));
        limited.add(new Variable(name, new Interval(range.low(), range.high())));
        goal.put(name, wanted);
        continue;
      }
      double zero = requireNonNull(grids.get(name)).origin();
      double origin = zero + size * Math.rint((wanted - zero) / size);
      double at = (wanted - origin) / size;
      boolean near = scope == Scope.NEIGHBOURS;
      double low =
          Math.max(
              near ? Math.floor(at) : -FURTHEST,
              Math.floor((range.low() - origin) / size + ON_POINT));
      double high =
          Math.min(
              near ? Math.ceil(at) : FURTHEST,
              Math.ceil((range.high() - origin) / size - ON_POINT));
      String point = name + "__point";
      whole.add(new Variable(point, new Interval(0, variable.range().width() / size)));
      limited.add(
          new Variable(point, new Interval(Math.min(low, high), Math.max(low, high)), true));
      goal.put(point, at);
      defined.add(
          DefinedValue.parse(
              name,
              "max(%s, min(%s, %s + %s * %s))"
                  .formatted(range.low(), range.high(), origin, size, point)));
    }
    FormulaModel counted =
        new FormulaModel(
            limited, model.objectives(), model.constraints(), model.constants(), defined);
    return new NearestPoint(counted.withVariables(whole), goal)
        .within(new FormulaProblem(counted, question.inputs()), allowances)
        .map(
            found -> {
              Map<String, Double> values = new HashMap<>(found);
              values.putAll(counted.evaluate(question.inputs(), found).values());
              values.keySet().retainAll(model.variableNames());
              return values;
            });
  }

  private Range range(Variable variable, Scope scope) {
    String name = variable.name();
    boolean stays =
        scope == Scope.WITHOUT_SWITCHING
            && step.moves().stream().anyMatch(move -> move.output().equals(name) && switches(move));
    double value = requireNonNull((stays ? from : nearest).get(name));
    OutputGrid grid = grids.get(name);
    if (grid == null
        || stays
        || variable.integer()
        || (scope == Scope.NEIGHBOURS
            && sizes.containsKey(name)
            && value == requireNonNull(planned.get(name)))) {
      return new Range(value, value);
    }
    Range reach = grid.reach();
    double size = grid.size();
    double low = variable.range().low();
    double high = variable.range().high();
    if (size > 0) {
      low = grid.origin() + size * Math.ceil((low - grid.origin()) / size - ON_POINT);
      high = grid.origin() + size * Math.floor((high - grid.origin()) / size + ON_POINT);
    }
    // The plant file's limits may be wider than the model's range.
    return new Range(
        Math.max(reach.low(), Math.min(low, value)), Math.min(reach.high(), Math.max(high, value)));
  }

  private boolean switches(LimitedStep.OutputMove move) {
    boolean integer = model.variables().get(model.variableNames().indexOf(move.output())).integer();
    return (integer || move.switches())
        && Math.abs(requireNonNull(planned.get(move.output())) - move.from())
            > (integer ? ON_POINT : 0);
  }

  /** Whether this step must bring the output back inside an operator's limits. */
  private boolean returnsInsideLimits(LimitedStep.OutputMove move) {
    OutputGrid grid = grids.get(move.output());
    Bounds bounds = question.limits().get(move.output());
    return grid != null
        && bounds != null
        && bounds.narrowed()
        && !switches(move)
        && Math.abs(grid.reach().clamp(move.from()) - move.from()) > move.rules().tolerance();
  }

  private boolean isNearest(String output, double value) {
    return Math.abs(value - requireNonNull(nearest.get(output)))
        <= ON_POINT * sizes.getOrDefault(output, 0.0);
  }

  private double distance(Map<String, Double> point, Map<String, Double> other) {
    return Math.sqrt(
        model.variables().stream()
            .filter(variable -> variable.range().width() > 0)
            .mapToDouble(
                variable ->
                    (requireNonNull(point.get(variable.name()))
                            - requireNonNull(other.get(variable.name())))
                        / variable.range().width())
            .map(share -> share * share)
            .sum());
  }

  private boolean keeps(Map<String, Double> point, double[] allowances) {
    Evaluation there = model.evaluate(question.inputs(), point);
    return there.defined()
        && IntStream.range(0, allowances.length)
            .allMatch(
                k ->
                    there.slacks().get(k).room()
                        >= -allowances[k] - there.slacks().get(k).tolerance());
  }

  private double[] breaches(Map<String, Double> point) {
    return model.evaluate(question.inputs(), point).slacks().stream()
        .mapToDouble(
            slack -> slack.held() ? 0 : Double.isNaN(slack.room()) ? ANY_BREACH : -slack.room())
        .toArray();
  }
}
