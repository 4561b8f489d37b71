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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
    return CasterSignalNames.outputs(shop(), live, hasDueDates());
  }

  @Override
  public OutputDefinition objective() {
    return hasDueDates() ? CasterSignalNames.PLAN_COST : CasterSignalNames.MAKESPAN;
  }

  private boolean hasDueDates() {
    return shopModel.times().due() != null;
  }

  /** A stopped machine that is expected back counts as one with a stop until then. */
  Floor floor(Question question) {
    Set<Machine> down = new HashSet<>(CasterSignalNames.down(shop(), question.inputs()));
    Optional<CasterLoopState> state = CasterLoopState.of(question);
    Double clock =
        state
            .map(CasterLoopState::clock)
            .orElse(live ? question.inputs().getOrDefault(CasterSignalNames.CLOCK, 0.0) : null);
    Map<Machine, Double> returns = new LinkedHashMap<>();
    for (Machine machine : shop().machines()) {
      String name = shop().nameOf(machine);
      double back =
          state.isPresent()
              ? state.map(CasterLoopState::returns).map(all -> all.get(name)).orElse(0.0)
              : minutesToReturn(
                  question.inputs().getOrDefault(CasterSignalNames.BACK + name, 0.0), clock);
      if (back > 0 && down.remove(machine)) {
        returns.put(machine, back);
      }
    }
    return state
        .map(now -> now.floor(shopModel, down))
        .orElseGet(() -> Floor.idle(down))
        .with(shopModel.times().from(clock, returns));
  }

  /** 0 for never. */
  private double minutesToReturn(double back, @Nullable Double clock) {
    double minutes = clock == null ? back : (back - clock) / 60;
    return minutes > 0 && minutes <= Shop.MOST_MINUTES
        ? minutes
        : shopModel.times().repairMinutes();
  }

  @Override
  public Answer solve(Question question) {
    SolverSettings solver = question.solver();
    Method method =
        solver.name().equals(SolverSettings.AUTO)
            ? Method.auto()
            : new Whales(solver.name(), solver.parameters());
    Floor floor = floor(question);
    Optional<CasterLoopState> loopState = CasterLoopState.of(question);

    CasterSolution solution =
        loopState.isEmpty()
            ? CasterSolver.solve(
                shop(), floor.down(), floor.timetable(), method, SearchSetup.options(question))
            : CasterSolver.replan(shop(), floor, method, SearchSetup.options(question));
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
    double lateness = floor.timetable().lateness(shop(), solution.schedule());
    double objective = solution.makespan() + floor.timetable().latenessCost() * lateness;
    Map<String, Double> outputs =
        new LinkedHashMap<>(Map.of(CasterSignalNames.MAKESPAN.name(), solution.makespan()));
    Double bound = solution.bound().isPresent() ? (Double) solution.bound().getAsDouble() : null;
    if (hasDueDates()) {
      outputs.put(CasterSignalNames.LATENESS.name(), lateness);
      // The solver rounds its sum to microseconds.
      bound = bound != null && Math.abs(bound - objective) < 1e-6 ? (Double) objective : bound;
    }
    return new Answer(
        status,
        objective,
        bound,
        outputs,
        new RecordFields(details),
        hasDueDates()
            ? PlanMessages.reason(solution, lateness, setbacks)
            : PlanMessages.reason(solution, setbacks),
        solver.name(),
        solver.seed(),
        solution.evaluations(),
        0);
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {

    Floor floor = floor(question);
    List<Stay> stays = ScheduleRow.stays(shop(), ScheduleRow.in(answer));
    double makespan = stays.stream().mapToDouble(Stay::end).max().orElse(0);
    if (answer.outputs().getOrDefault(CasterSignalNames.MAKESPAN.name(), Double.NaN) != makespan) {
      return Optional.of(Message.of("caster.endsOffMakespan", TextFormat.number(makespan)));
    }
    double lateness = floor.timetable().lateness(shop(), stays);
    if (!(Math.abs(answer.outputs().getOrDefault(CasterSignalNames.LATENESS.name(), 0.0) - lateness)
        <= 1e-6 * (1 + lateness))) {
      return Optional.of(Message.of("timetable.otherLateness", TextFormat.number(lateness)));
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
    return new CasterPresenter(shop(), question -> floor(question).timetable());
  }
}
