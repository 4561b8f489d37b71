package io.plantagent.agent.kind.formula;

import io.plantagent.agent.base.RecordFields;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.formula.Evaluation;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.FormulaProblem;
import io.plantagent.solvers.formula.FormulaSolution;
import io.plantagent.solvers.formula.FormulaSolver;
import io.plantagent.solvers.formula.Objective;
import io.plantagent.solvers.formula.Relation;
import io.plantagent.solvers.formula.Variable;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.SearchOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts a question to the formula solver. {@code firstWeight} chooses the point of a front. */
record FormulaSearch(FormulaModel model, double firstWeight, MinSaving minSaving) {
  static final Range OFF = new Range(0, 0);

  /** A search ends within this share of a range from the end that it stands on. */
  private static final double OFF_SHARE = 1e-6;

  /** The length of a search aside from the answer's own. */
  private static final long ASIDE = 20_000;

  private static final long ASIDE_A_VARIABLE = 2000;

  /** A scaled tag may show a whole number a last digit off. */
  private static final double WHOLE = 1e-6;

  /** On the model with the question's offsets. */
  FormulaSearch corrected(Question question) {
    return new FormulaSearch(FormulaOffsets.correct(model, question), firstWeight, minSaving);
  }

  /** {@code recorded} is null except in a replay. */
  Answer answer(Question question, SideSearches.@Nullable Lengths recorded) {
    Optional<Variable> stuck = withoutWholeNumber(Map.of(), question);
    if (stuck.isPresent()) {
      Message reason =
          Message.of("given.noWholeNumber", SignalMention.output(stuck.get().name()).name());
      return new Answer(
          Answer.Status.REFUSED,
          null,
          null,
          Map.of(),
          Map.of(),
          reason,
          question.solver().name(),
          question.solver().seed(),
          0,
          0);
    }
    // The short searches come first, since the answer's own may use all the time that is left.
    SideSearches sides = new SideSearches(question, recorded);
    FormulaProblem problem =
        problem(switchedOff(Map.of(), question, sides), question).orElseThrow();
    Optional<FewestSwitches> fewest = FewestSwitches.of(this, question, sides);
    FormulaSolution best =
        FormulaSolver.solve(
            problem, algorithm(question, true), warm(SearchSetup.options(question), question));
    return fewest
        .flatMap(one -> one.insteadOf(best, sides))
        .map(
            other -> {
              Answer answer = answer(other.problem(), other.solution(), best, question, sides);
              return answer.withMessage(answer.message().then(other.why()));
            })
        .orElseGet(() -> answer(problem, best, best, question, sides));
  }

  /** On the same variables and defined values. */
  FormulaSearch with(List<Objective> objectives, List<Relation> constraints) {
    return new FormulaSearch(
        new FormulaModel(
            model.variables(), objectives, constraints, model.constants(), model.defined()),
        firstWeight,
        minSaving);
  }

  /** A replay repeats the evaluations of {@code counted}. */
  private Answer answer(
      FormulaProblem problem,
      FormulaSolution solution,
      FormulaSolution counted,
      Question question,
      SideSearches sides) {
    Answer.Status status = SearchSetup.status(solution.status());
    return new Answer(
        status,
        status.isAnswer() ? (Double) solution.objective() : null,
        null,
        status.isAnswer() ? solution.outputs() : Map.of(),
        status.isAnswer()
            ? new RecordFields(FormulaDetails.of(problem, solution, question, sides.lengths()))
            : sides.lengths() == null
                ? Map.of()
                : new RecordFields(new SideSearches.Lengths(sides.lengths())),
        reason(solution),
        counted.solver(),
        question.solver().seed(),
        counted.evaluations(),
        0);
  }

  /** The best point with these variables in these ranges; empty if none meets the constraints. */
  Optional<Map<String, Double>> bestWithin(Map<String, Range> ranges, Question question) {
    Optional<Map<String, Double>> found =
        problem(ranges, question)
            .flatMap(
                problem ->
                    point(
                        FormulaSolver.solve(
                            problem,
                            algorithm(question, false),
                            warm(SearchSetup.options(question), question))));
    // An answer that has used up the time limit still needs its step.
    return question.watch().stop().getAsBoolean()
        ? bestAside(ranges, question).or(() -> found)
        : found;
  }

  /** The same, by a short search that no time limit ends. */
  Optional<Map<String, Double>> bestAside(Map<String, Range> ranges, Question question) {
    return problem(ranges, question)
        .flatMap(
            problem ->
                point(aside(problem, question, SearchOptions.seeded(question.solver().seed()))));
  }

  private static Optional<Map<String, Double>> point(FormulaSolution solution) {
    return solution.evaluation().feasible() ? Optional.of(solution.outputs()) : Optional.empty();
  }

  static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= WHOLE;
  }

  /** Whether an answer may give the variable this value. */
  static boolean allows(Variable variable, double value, Question question) {
    return (allowed(variable, question).contains(value)
            || (value == 0 && mayStayOff(variable, question)))
        && (!variable.integer() || value == Math.rint(value) || question.isInHand(variable.name()));
  }

  static Range allowed(Variable variable, Question question) {
    return question.narrow(variable.name(), SearchSetup.range(variable.range()));
  }

  /**
   * Whether the variable may be off, though its limits leave out 0. Only an integer may if the
   * plant file's do.
   */
  static boolean mayStayOff(Variable variable, Question question) {
    Bounds bounds = question.limits().get(variable.name());
    return bounds != null
        && bounds.zeroIsOff()
        && !bounds.range().contains(0)
        && (variable.integer() || bounds.fileRange().contains(0))
        && variable.range().contains(0);
  }

  /**
   * An operator's limits start and stop nothing, so a search without them says what is off while
   * the variables in {@code kept} stay as they are.
   */
  Map<String, Range> switchedOff(Map<String, Range> kept, Question question, SideSearches sides) {
    List<Variable> switched = mayStayOff(kept, question);
    Map<String, Double> best =
        switched.isEmpty()
            ? Map.of()
            : bestStartingAndStopping(kept, question, sides).orElse(Map.of());
    return switched.stream()
        .filter(
            variable ->
                Math.abs(best.getOrDefault(variable.name(), Double.NaN))
                    <= OFF_SHARE * variable.range().width())
        .collect(Collectors.toMap(Variable::name, variable -> OFF));
  }

  private List<Variable> mayStayOff(Map<String, Range> kept, Question question) {
    return model.variables().stream()
        .filter(variable -> !kept.containsKey(variable.name()))
        .filter(variable -> mayStayOff(variable, question))
        .toList();
  }

  /**
   * By a short search, in which each variable that may be off has the plant file's limits and 0.
   */
  Optional<Map<String, Double>> bestStartingAndStopping(
      Map<String, Range> kept, Question question, SideSearches sides) {
    List<Variable> switched = mayStayOff(kept, question);
    Map<String, Bounds> limits = new HashMap<>(question.limits());
    switched.forEach(
        variable ->
            limits.computeIfPresent(variable.name(), (name, own) -> own.withoutOperatorLimits()));
    Question free = question.withLimits(limits);
    Map<String, Range> ranges = new HashMap<>(kept);
    List<Relation> constraints = new ArrayList<>(model.constraints());
    for (Variable variable : switched) {
      Range running = allowed(variable, free);
      ranges.put(
          variable.name(), new Range(Math.min(0, running.low()), Math.max(0, running.high())));
      if (Math.abs(running.clamp(0)) > 1 && constraints.size() < FormulaModel.MAX_CONSTRAINTS) {
        // This leaves out the values between off and the lowest running one.
        constraints.add(
            Relation.parse(
                "%1$s * (%1$s - %2$s) >= 0".formatted(variable.name(), running.clamp(0))));
      }
    }

    return with(model.objectives(), constraints)
        .problem(ranges, free)
        .flatMap(problem -> point(aside(problem, free, sides)));
  }

  /** An integer variable that the loop must move, and that has no value to go to. */
  private Optional<Variable> withoutWholeNumber(Map<String, Range> ranges, Question question) {
    return model.variables().stream()
        .filter(variable -> variable.integer() && !question.isInHand(variable.name()))
        .filter(
            variable -> {
              Range range = ranges.getOrDefault(variable.name(), allowed(variable, question));
              return Math.ceil(range.low()) > range.high();
            })
        .findFirst();
  }

  /**
   * A variable that {@code ranges} leaves out has all that the question allows. Empty if an integer
   * has no value left.
   */
  Optional<FormulaProblem> problem(Map<String, Range> ranges, Question question) {
    if (withoutWholeNumber(ranges, question).isPresent()) {
      return Optional.empty();
    }
    // A value in hand may lie outside the range in the file, and need not be whole.
    List<Variable> variables =
        model.variables().stream()
            .map(
                variable ->
                    new Variable(
                        variable.name(),
                        SearchSetup.interval(
                            ranges.getOrDefault(variable.name(), allowed(variable, question))),
                        variable.integer() && !question.isInHand(variable.name())))
            .toList();
    return Optional.of(
        new FormulaProblem(
            model.withVariables(variables),
            question.inputs(),
            variables.stream().map(Variable::range).toList(),
            firstWeight));
  }

  FormulaSolution aside(FormulaProblem problem, Question question, SideSearches sides) {
    FormulaSolution solution = aside(problem, question, sides.nextOptions());
    sides.count(solution.evaluations());
    return solution;
  }

  private FormulaSolution aside(FormulaProblem problem, Question question, SearchOptions options) {
    Algorithm auto =
        Catalogue.named(SolverSettings.AUTO)
            .with("evaluations", (double) (ASIDE + ASIDE_A_VARIABLE * model.variables().size()));
    return FormulaSolver.solve(problem, auto, warm(options, question));
  }

  private static Algorithm algorithm(Question question, boolean carriesOn) {
    return SearchSetup.algorithm(question.solver())
        .orElseGet(() -> Catalogue.named(SolverSettings.AUTO).with("carryOn", carriesOn ? 1 : 0));
  }

  /**
   * From the setpoints. Integers start there even if some variables have none, so that a tie
   * switches nothing.
   */
  private SearchOptions warm(SearchOptions options, Question question) {
    Map<String, Double> setpoints = question.setpoints();
    return setpoints.keySet().containsAll(model.variableNames())
            || (!setpoints.isEmpty() && model.hasIntegers())
        ? options.withWarmStart(
            model.variables().stream()
                .map(variable -> setpoints.getOrDefault(variable.name(), variable.range().low()))
                .toList())
        : options;
  }

  /** The solver's own reason, which it gives in English alone. */
  private static Message reason(FormulaSolution solution) {
    Evaluation evaluation = solution.evaluation();
    if (!evaluation.defined()) {
      return Message.of("formula.undefinedEverywhere");
    }
    if (!evaluation.feasible()) {
      Evaluation.Slack worst = evaluation.worstBroken().orElseThrow();
      return Message.of(
          "formula.noFeasiblePoint",
          worst.constraint().strip().replaceAll("\\s+", " "),
          String.format(Locale.ROOT, "%.4g", -worst.room()));
    }
    List<String> values =
        evaluation.objectives().stream()
            .map(value -> String.format(Locale.ROOT, "%.6g", value))
            .toList();
    return values.size() == 2
        ? Message.of(
            "formula.chosenFromFront",
            Math.max(1, solution.front().size()),
            values.get(0),
            values.get(1))
        : Message.of("formula.bestFound", values.get(0));
  }
}
