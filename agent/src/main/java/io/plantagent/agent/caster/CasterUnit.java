package io.plantagent.agent.caster;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Headline;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Searches;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.caster.CasterSolution;
import io.plantagent.solvers.caster.CasterSolver;
import io.plantagent.solvers.caster.Floor;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Method;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Stay;
import io.plantagent.solvers.caster.Validator;
import io.plantagent.solvers.caster.Whales;
import io.plantagent.solvers.search.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A melt shop with its order book.
 *
 * @param live whether it is a loop's, which has tags for progress and for the plan
 */
record CasterUnit(ShopModel shopModel, boolean live) implements Unit {

  private Shop shop() {
    return shopModel.shop();
  }

  @Override
  public String kind() {
    return CasterKind.NAME;
  }

  @Override
  public Map<String, Object> model() {
    return shopModel.toFile();
  }

  @Override
  public List<Input> inputs() {
    return Signals.inputs(shop(), live);
  }

  @Override
  public List<Output> outputs() {
    return Signals.outputs(shop(), live);
  }

  @Override
  public Output objective() {
    return Signals.MAKESPAN;
  }

  @Override
  public List<String> solvers() {
    return Whales.names();
  }

  @Override
  public List<Parameter> parameters(String solver) {
    return new Whales(solver, Map.of()).parameters();
  }

  @Override
  public Answer solve(Question question) {
    SolverSettings solver = question.solver();
    Method method =
        solver.name().equals(SolverSettings.AUTO)
            ? Method.auto()
            : new Whales(solver.name(), solver.parameters());
    Set<Machine> down = Signals.down(shop(), question.inputs());
    Optional<Situation> situation = Situation.of(question);

    CasterSolution solution =
        situation.isEmpty()
            ? CasterSolver.solve(shop(), down, method, Searches.options(question))
            : CasterSolver.replan(
                shop(), situation.get().floor(shopModel, down), method, Searches.options(question));
    Answer.Status status = Searches.status(solution.status());
    if (!status.isAnswer()) {
      return new Answer(
          status,
          null,
          null,
          Map.of(),
          Map.of(),
          solution.obstacle(),
          solver.name(),
          solver.seed(),
          solution.evaluations(),
          0);
    }
    Map<String, Object> details =
        Json.object(
            "schedule",
            solution.schedule().stream().map(stay -> Row.of(shop(), stay).toJson()).toList());
    situation.ifPresent(
        now ->
            details.putAll(
                Json.object(
                    "setbacks",
                    Setbacks.toJson(solution.setbacks()),
                    "clock",
                    now.clock(),
                    "basis",
                    now.basis())));
    return new Answer(
        status,
        solution.makespan(),
        solution.bound().isPresent() ? (Double) solution.bound().getAsDouble() : null,
        Map.of(Signals.MAKESPAN.name(), solution.makespan()),
        Searches.withCurve(details, question, solution.curve()),
        PlanWords.reason(solution),
        solver.name(),
        solver.seed(),
        solution.evaluations(),
        0);
  }

  @Override
  public Optional<String> objection(Question question, Answer answer) {
    Set<Machine> down = Signals.down(shop(), question.inputs());
    Floor floor =
        Situation.of(question).map(now -> now.floor(shopModel, down)).orElse(Floor.idle(down));
    List<Stay> stays = Row.stays(shop(), Row.in(answer));
    double makespan = stays.stream().mapToDouble(Stay::end).max().orElse(0);
    if (answer.outputs().getOrDefault(Signals.MAKESPAN.name(), Double.NaN) != makespan) {
      return Optional.of(
          "the schedule ends at minute " + Words.number(makespan) + ", not at its makespan");
    }
    return Validator.faults(shop(), floor, stays, Setbacks.in(answer)).stream().findFirst();
  }

  @Override
  public String effect(Question question, Answer answer, Map<String, Double> outputs) {
    return answer.reason();
  }

  @Override
  public Optional<String> proposal(Question question, Answer answer) {
    return PlanWords.change(
        Situation.of(question).map(Situation::plan).orElse(List.of()),
        Row.in(answer),
        shopModel.leeway().tolerance());
  }

  @Override
  public List<Figure> figures(Question question, Answer answer) {
    return answer.status().isAnswer() ? ScheduleFigures.of(shop(), Row.in(answer)) : List.of();
  }

  @Override
  public Optional<Headline> headline(Question now, Answer last) {
    Output makespan = Signals.MAKESPAN;
    return Optional.ofNullable(last.objective())
        .map(
            minutes ->
                new Headline(
                    makespan.name(),
                    makespan.unit(),
                    minutes,
                    last.bound(),
                    new Range(0, Math.max(60, 1.2 * minutes)),
                    !Setbacks.in(last).isEmpty()));
  }

  @Override
  public List<String> remarks(Answer answer) {
    return PlanWords.pourings(Row.pourings(shop(), Row.in(answer)));
  }

  @Override
  public List<List<Object>> table(Answer answer) {
    return Row.table(Row.in(answer));
  }

  @Override
  public Tracker track(Tracker.Context context) {
    return new ShopTracker(this, context);
  }

  @Override
  public void check(LoopSettings loop) {
    loop.outputs()
        .keySet()
        .forEach(
            name ->
                loop.source()
                    .get("outputs")
                    .get(name)
                    .complain("A schedule has no setpoints. Put this under reports."));
    if (!ShopTracker.followsProgress(loop)) {
      return;
    }
    Setting inputs = loop.source().get("inputs");
    List<String> missing =
        Stream.concat(
                Stream.of(Signals.CLOCK),
                Signals.machines(shop()).keySet().stream()
                    .flatMap(machine -> Signals.PROGRESS.stream().map(signal -> signal + machine)))
            .filter(name -> !loop.inputs().containsKey(name))
            .toList();
    if (!missing.isEmpty()) {
      inputs.complain(
          "To follow the shop's progress, the loop needs the clock and every machine's heat, since"
              + " and left. Add "
              + String.join(", ", missing)
              + ".");
    }
    if (shopModel.lacksNumbers()) {
      loop.model().get(ShopModel.HEATS).complain(OrderBook.NEEDS_NUMBERS);
    }
  }
}
