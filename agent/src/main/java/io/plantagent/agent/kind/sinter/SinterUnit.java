package io.plantagent.agent.kind.sinter;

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
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.sinter.BlendSolution;
import io.plantagent.solvers.sinter.BlendSolver;
import io.plantagent.solvers.sinter.Limit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses each feeder's rate for the cheapest blend within every limit.
 *
 * @param live whether its inputs come from tags
 */
record SinterUnit(SinterModel sinterModel, boolean live) implements Unit {
  /** Up to this many materials, the front and the prices take too little time to put off. */
  private static final int SMALL_YARD = 16;

  boolean hasLargeYard() {
    return sinterModel.materialsTable().materials().size() > SMALL_YARD;
  }

  @Override
  public String kind() {
    return SinterKind.NAME;
  }

  @Override
  public Map<String, Object> model() {
    return sinterModel.toFile();
  }

  @Override
  public List<InputDefinition> inputs() {
    return Stream.concat(
            SinterSignalNames.inputs(sinterModel.materialsTable().names(), live).stream(),
            SinterSignalNames.results(sinterModel.materialsTable()))
        .toList();
  }

  @Override
  public List<OutputDefinition> outputs() {
    return sinterModel.materialsTable().names().stream()
        .map(name -> new OutputDefinition(SinterSignalNames.FEED + name, "t/h", null))
        .toList();
  }

  @Override
  public OutputDefinition objective() {
    return new OutputDefinition("cost", sinterModel.tonne().toString(), null);
  }

  @Override
  public Answer solve(Question question) {
    CurrentBlendProblem plain = CurrentBlendProblem.of(sinterModel, question);
    List<String> atCap = BlendTrackerState.of(question).correction().atCap();
    if (!atCap.isEmpty()) {
      return SinterAnswerBuilder.refusal(plain, LabMessages.atCap(atCap));
    }
    LimitMargins.Applied margins = LimitMargins.apply(plain);
    CurrentBlendProblem now = margins.problem();
    SearchOptions options = SearchSetup.options(question);
    return SinterAnswerBuilder.of(
        now,
        margins.report(),
        SearchSetup.algorithm(question.solver())
            .map(algorithm -> BlendSolver.search(now.problem(), algorithm, options))
            .orElseGet(() -> exact(now, options)));
  }

  /** The question's state chooses the method, so that a recorded decision replays by its own. */
  private BlendSolution exact(CurrentBlendProblem now, SearchOptions options) {
    if (now.leavesFrontForLater()) {
      return BlendSolver.cheapest(now.problem(), options);
    }
    return live && !BlendTrackerState.of(now.question()).frontLater()
        ? BlendSolver.exactByShares(now.problem(), sinterModel.frontPoints(), options)
        : BlendSolver.exact(now.problem(), sinterModel.frontPoints(), options);
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    CurrentBlendProblem now = CurrentBlendProblem.of(sinterModel, question);
    MixBalance mix = new MixBalance(now.problem(), answer.outputs());
    if (!agree(question.input(SinterSignalNames.FEED_RATE), mix.wetTonnes())) {
      return Optional.of(Message.of("sinter.wrongTotal", TextFormat.number(mix.wetTonnes())));
    }
    if (answer.outputs().values().stream().anyMatch(rate -> rate < 0)) {
      return Optional.of(Message.of("sinter.negativeFeed"));
    }
    List<Limit> broken =
        mix.broken(BlendDetails.of(answer).kept() == null ? 0 : sinterModel.binNoiseTonnes());
    if (!broken.isEmpty()) {
      return Optional.of(Message.of("sinter.wouldBreak", now.limitMessages().limits(broken)));
    }
    return answer.objective() != null && agree(mix.cost(), answer.objective())
        ? Optional.empty()
        : Optional.of(
            Message.of("sinter.wrongCost", TextFormat.number(mix.cost()), sinterModel.tonne()));
  }

  private static boolean agree(double expected, double claimed) {
    return Math.abs(expected - claimed)
        <= MixBalance.AGREEMENT * Math.max(Math.abs(expected), 1e-3);
  }

  @Override
  public LoopTracker track(LoopTracker.Context context) {
    return new BlendTracker(this, context);
  }

  @Override
  public SettingsRules settingsRules() {
    return new FeederSettingsRules(sinterModel);
  }

  @Override
  public StepRules stepRules() {
    return new FeederSteps(sinterModel, question -> solve(question).outputs());
  }

  @Override
  public AnswerPresenter presenter() {
    return new SinterPresenter(sinterModel, LabOverview.NONE);
  }
}
