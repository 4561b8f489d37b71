package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.RecordFields;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.CasterSolution;
import io.plantagent.solvers.caster.CasterSolver;
import io.plantagent.solvers.caster.Floor;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Method;
import io.plantagent.solvers.caster.Setback;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Stay;
import io.plantagent.solvers.caster.Validator;
import io.plantagent.solvers.caster.Whales;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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
          new RecordFields(CasterDetails.NONE),
          SolverMessages.obstacle(solution.obstacle()),
          solver.name(),
          solver.seed(),
          solution.evaluations(),
          0);
    }
    List<SetbackDetails> setbacks =
        solution.setbacks().stream().map(setback -> SetbackDetails.of(shop(), setback)).toList();
    CasterDetails details =
        new CasterDetails(
            solution.schedule().stream()
                .map(stay -> CasterDetails.Row.of(ScheduleRow.of(shop(), stay)))
                .toList(),
            loopState.isPresent() ? setbacks : null,
            loopState.map(CasterLoopState::clock).orElse(null),
            loopState.map(CasterLoopState::basis).orElse(null),
            SearchSetup.convergence(question, solution.curve()));
    return new Answer(
        status,
        solution.makespan(),
        solution.bound().isPresent() ? (Double) solution.bound().getAsDouble() : null,
        Map.of(CasterSignalNames.MAKESPAN.name(), solution.makespan()),
        new RecordFields(details),
        PlanMessages.reason(solution, setbacks),
        solver.name(),
        solver.seed(),
        solution.evaluations(),
        0);
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {

    Set<Machine> down = CasterSignalNames.down(shop(), question.inputs());
    Floor floor =
        CasterLoopState.of(question)
            .map(now -> now.floor(shopModel, down))
            .orElse(Floor.idle(down));
    List<Stay> stays = ScheduleRow.stays(shop(), ScheduleRow.in(answer));
    double makespan = stays.stream().mapToDouble(Stay::end).max().orElse(0);
    if (answer.outputs().getOrDefault(CasterSignalNames.MAKESPAN.name(), Double.NaN) != makespan) {
      return Optional.of(Message.of("caster.endsOffMakespan", TextFormat.number(makespan)));
    }
    List<Setback> setbacks =
        CasterDetails.of(answer).setbacksOrNone().stream().map(SetbackDetails::toSetback).toList();
    return Validator.faults(shop(), floor, stays, setbacks).stream().findFirst().map(Message::text);
  }

  @Override
  public LoopTracker track(LoopTracker.Context context) {
    return new ShopTracker(this, context);
  }

  @Override
  public SettingsRules settingsRules() {
    return new CasterSettingsRules(shopModel);
  }

  @Override
  public StepRules stepRules() {
    return new CasterStepRules(shopModel.leeway().tolerance());
  }

  @Override
  public AnswerPresenter presenter() {
    return new CasterPresenter(shop());
  }
}
