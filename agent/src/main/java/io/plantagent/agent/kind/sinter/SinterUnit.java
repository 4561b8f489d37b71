package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Consumption;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.sinter.BlendSolver;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Chooses each feeder's rate for the cheapest blend within every limit.
 *
 * @param live whether its inputs come from tags
 */
record SinterUnit(SinterModel sinterModel, boolean live)
    implements Unit, SettingsRules, StepRules, AnswerPresenter {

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
    return SinterSignalNames.inputs(sinterModel.materialsTable().names(), live);
  }

  @Override
  public List<OutputDefinition> outputs() {
    return sinterModel.materialsTable().names().stream()
        .map(name -> new OutputDefinition(SinterSignalNames.FEED + name, "t/h", null))
        .toList();
  }

  @Override
  public OutputDefinition objective() {
    return new OutputDefinition("cost", sinterModel.tonne(), null);
  }

  @Override
  public List<String> solvers() {
    return Catalogue.names(2);
  }

  @Override
  public Answer solve(Question question) {
    CurrentBlendProblem now = CurrentBlendProblem.of(sinterModel, question);
    SearchOptions options = SearchSetup.options(question);
    return SinterAnswerBuilder.of(
        now,
        SearchSetup.algorithm(question.solver())
            .map(algorithm -> BlendSolver.search(now.problem(), algorithm, options))
            .orElseGet(() -> BlendSolver.exact(now.problem(), sinterModel.frontPoints(), options)));
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    return objectionText(question, answer).map(Message::text);
  }

  private Optional<String> objectionText(Question question, Answer answer) {
    MixBalance mix = CurrentBlendProblem.of(sinterModel, question).mix(answer.outputs());
    if (!agree(question.input(SinterSignalNames.FEED_RATE), mix.wetTonnes())) {
      return Optional.of(
          "the feeders would add up to " + TextFormat.number(mix.wetTonnes()) + " t/h");
    }
    if (answer.outputs().values().stream().anyMatch(rate -> rate < 0)) {
      return Optional.of("a feeder would run backward");
    }
    List<Limit> broken =
        mix.broken(
            answer.details().containsKey(BlendChooser.KEPT) ? sinterModel.binNoiseTonnes() : 0);
    if (!broken.isEmpty()) {
      return Optional.of("the blend would break " + LimitMessages.limits(broken));
    }
    return answer.objective() != null && agree(mix.cost(), answer.objective())
        ? Optional.empty()
        : Optional.of(
            "the blend would cost " + TextFormat.number(mix.cost()) + " " + sinterModel.tonne());
  }

  private static boolean agree(double expected, double claimed) {
    return Math.abs(expected - claimed)
        <= MixBalance.AGREEMENT * Math.max(Math.abs(expected), 1e-3);
  }

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    return Message.text(effectText(question, answer, outputs));
  }

  private String effectText(Question question, Answer answer, Map<String, Double> outputs) {
    MixBalance mix = CurrentBlendProblem.of(sinterModel, question).mix(outputs);
    if (!(mix.wetTonnes() > 0)) {
      return "No feeder runs.";
    }
    String ratios =
        sinterModel.bands().stream()
            .filter(band -> band.kind() == Limit.Kind.RATIO)
            .map(
                band ->
                    ", "
                        + band.subject()
                        + " "
                        + TextFormat.number(mix.level(band.kind(), band.subject()), 3))
            .collect(Collectors.joining());
    List<Limit> broken = mix.broken(sinterModel.binNoiseTonnes());
    Object kept = answer.details().get(BlendChooser.KEPT);
    return "Predicted TFe "
        + TextFormat.number(mix.grade(Material.IRON), 4)
        + "%"
        + ratios
        + ", cost "
        + TextFormat.number(mix.cost(), 5)
        + " "
        + sinterModel.tonne()
        + "."
        + (broken.isEmpty() || BlendChooser.hasArrived(answer.outputs(), outputs, question.limits())
            ? ""
            : " This step is outside " + LimitMessages.limits(broken) + ".")
        + (kept == null ? "" : " It is not the cheapest: " + kept + ".");
  }

  @Override
  public boolean allowsStep(
      Question question, Answer answer, Map<String, Double> from, Map<String, Double> to) {
    return FeederSteps.allows(sinterModel, answer.outputs(), from, to);
  }

  @Override
  public Optional<Map<String, Double>> step(Question question, LimitedStep step) {
    Map<String, Double> from = new HashMap<>();
    // A stride leaves out the feeders that the loop does not write.
    Map<String, Double> goal =
        new HashMap<>(
            step.moves().size() < outputs().size() ? solve(question).outputs() : Map.of());
    step.moves().forEach(outputMove -> from.put(outputMove.output(), outputMove.from()));
    step.moves().forEach(outputMove -> goal.put(outputMove.output(), outputMove.goal()));
    Map<String, Double> direct = step.switchingEach();
    return goal.entrySet().containsAll(direct.entrySet())
        ? Optional.of(direct)
        : FeederSteps.toward(CurrentBlendProblem.of(sinterModel, question), from, goal, true);
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return SinterFigures.of(CurrentBlendProblem.of(sinterModel, question), answer);
  }

  @Override
  public List<List<Object>> table(Answer answer) {
    return SinterTables.of(sinterModel.materialsTable(), answer);
  }

  @Override
  public List<String> remarks(Answer answer) {
    return SinterRemarks.of(sinterModel, answer);
  }

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    return SinterIndicators.iron(sinterModel, now, last);
  }

  @Override
  public boolean hasConsumption() {
    return true;
  }

  @Override
  public Optional<Consumption> consumption(Question now, Answer last) {
    return SinterIndicators.consumption(sinterModel, now, last);
  }

  @Override
  public LoopTracker track(LoopTracker.Context context) {
    return new BlendTracker(this, context);
  }

  @Override
  public void check(LoopSettings loop) {
    Setting outputs = loop.source().get("outputs");
    List<String> unmapped =
        sinterModel.withoutFeeder(loop).stream()
            .filter(sinterModel.materialsTable().inUse()::contains)
            .map(SinterSignalNames.FEED::concat)
            .toList();
    if (!loop.outputs().isEmpty() && !unmapped.isEmpty()) {
      outputs.warn(
          "The loop does not write "
              + String.join(", ", unmapped)
              + ". A material that had no feeder at the loop's first start is blended, and someone"
              + " must add it. Any other is left out, with an alarm. Map each, list the material"
              + " under handFed in the model, or give it a max of 0.");
    }
    Setting misplaced = loop.source().get(SinterModelReader.HAND_FED);
    if (misplaced.isPresent()) {
      misplaced.complain("Move handFed into the loop's model, beside materials.");
    }
    loop.outputs()
        .forEach(
            (name, output) -> {
              Bounds bounds = Bounds.of(output);
              if (bounds.high() < sinterModel.minFeed()) {
                outputs
                    .get(name)
                    .get("limits")
                    .warn(
                        "These limits are under minFeed, so the feeder can never run. Raise them.");
              } else if (!FeederSteps.canStart(bounds, sinterModel.minFeed())
                  || (bounds.low() <= 0 && !FeederSteps.canStop(bounds, sinterModel.minFeed()))) {
                outputs
                    .get(name)
                    .get("maxStep")
                    .warn(
                        "No step of this size crosses from 0 to minFeed, so the feeder cannot be"
                            + " started. Write limits: "
                            + new Range(sinterModel.minFeed(), bounds.high())
                            + " and zeroIsOff: true.");
              }
            });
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
