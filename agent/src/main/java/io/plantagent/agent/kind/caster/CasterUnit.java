package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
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
record CasterUnit(ShopModel shopModel, boolean live)
    implements Unit, SettingsRules, StepRules, AnswerPresenter {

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
  public List<InputDefinition> inputs() {
    return CasterSignalNames.inputs(shop(), live);
  }

  @Override
  public List<OutputDefinition> outputs() {
    return CasterSignalNames.outputs(shop(), live);
  }

  @Override
  public OutputDefinition objective() {
    return CasterSignalNames.MAKESPAN;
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
    Set<Machine> down = CasterSignalNames.down(shop(), question.inputs());
    Optional<CasterLoopState> loopState = CasterLoopState.of(question);

    CasterSolution solution =
        loopState.isEmpty()
            ? CasterSolver.solve(shop(), down, method, SearchSetup.options(question))
            : CasterSolver.replan(
                shop(),
                loopState.get().floor(shopModel, down),
                method,
                SearchSetup.options(question));
    Answer.Status status = SearchSetup.status(solution.status());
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
            solution.schedule().stream()
                .map(stay -> ScheduleRow.of(shop(), stay).toJson())
                .toList());
    loopState.ifPresent(
        now ->
            details.putAll(
                Json.object(
                    "setbacks",
                    SetbackDetails.toJson(solution.setbacks()),
                    "clock",
                    now.clock(),
                    "basis",
                    now.basis())));
    return new Answer(
        status,
        solution.makespan(),
        solution.bound().isPresent() ? (Double) solution.bound().getAsDouble() : null,
        Map.of(CasterSignalNames.MAKESPAN.name(), solution.makespan()),
        SearchSetup.withCurve(details, question, solution.curve()),
        PlanMessages.reason(solution),
        solver.name(),
        solver.seed(),
        solution.evaluations(),
        0);
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    return objectionText(question, answer).map(Message::text);
  }

  private Optional<String> objectionText(Question question, Answer answer) {
    Set<Machine> down = CasterSignalNames.down(shop(), question.inputs());
    Floor floor =
        CasterLoopState.of(question)
            .map(now -> now.floor(shopModel, down))
            .orElse(Floor.idle(down));
    List<Stay> stays = ScheduleRow.stays(shop(), ScheduleRow.in(answer));
    double makespan = stays.stream().mapToDouble(Stay::end).max().orElse(0);
    if (answer.outputs().getOrDefault(CasterSignalNames.MAKESPAN.name(), Double.NaN) != makespan) {
      return Optional.of(
          "the schedule ends at minute " + TextFormat.number(makespan) + ", not at its makespan");
    }
    return Validator.faults(shop(), floor, stays, SetbackDetails.in(answer)).stream().findFirst();
  }

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    return Message.text(effectText(question, answer, outputs));
  }

  private String effectText(Question question, Answer answer, Map<String, Double> outputs) {
    return answer.reason();
  }

  @Override
  public Optional<Message> proposal(Question question, Answer answer) {
    return proposalText(question, answer).map(Message::text);
  }

  private Optional<String> proposalText(Question question, Answer answer) {
    return PlanMessages.change(
        CasterLoopState.of(question).map(CasterLoopState::plan).orElse(List.of()),
        ScheduleRow.in(answer),
        shopModel.leeway().tolerance());
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return answer.status().isAnswer()
        ? ScheduleFigures.of(shop(), ScheduleRow.in(answer))
        : List.of();
  }

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    OutputDefinition makespan = CasterSignalNames.MAKESPAN;
    return Optional.ofNullable(last.objective())
        .map(
            minutes ->
                new KeyIndicator(
                    Message.text(makespan.name()),
                    makespan.unit(),
                    minutes,
                    last.bound(),
                    new Range(0, Math.max(60, 1.2 * minutes)),
                    !SetbackDetails.in(last).isEmpty()));
  }

  @Override
  public List<String> remarks(Answer answer) {
    return PlanMessages.pourings(ScheduleRow.pourings(shop(), ScheduleRow.in(answer)));
  }

  @Override
  public List<List<Object>> table(Answer answer) {
    return ScheduleRow.table(ScheduleRow.in(answer));
  }

  @Override
  public LoopTracker track(LoopTracker.Context context) {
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
                Stream.of(CasterSignalNames.CLOCK),
                CasterSignalNames.machines(shop()).keySet().stream()
                    .flatMap(
                        machine ->
                            CasterSignalNames.PROGRESS.stream().map(signal -> signal + machine)))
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

  @Override
  public SettingsRules settingsRules() {
    return this;
  }

  @Override
  public StepRules stepRules() {
    return this;
  }

  @Override
  public AnswerPresenter presenter() {
    return this;
  }
}
