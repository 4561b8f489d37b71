package io.plantagent.agent.sinter;

import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Headline;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Searches;
import io.plantagent.agent.kind.Spend;
import io.plantagent.agent.kind.Stride;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.Words;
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
record SinterUnit(Recipe recipe, boolean live) implements Unit {

  @Override
  public String kind() {
    return SinterKind.NAME;
  }

  @Override
  public Map<String, Object> model() {
    return recipe.toFile();
  }

  @Override
  public List<Input> inputs() {
    return Signals.inputs(recipe.yard().names(), live);
  }

  @Override
  public List<Output> outputs() {
    return recipe.yard().names().stream()
        .map(name -> new Output(Signals.FEED + name, "t/h", null))
        .toList();
  }

  @Override
  public Output objective() {
    return new Output("cost", recipe.tonne(), null);
  }

  @Override
  public List<String> solvers() {
    return Catalogue.names(2);
  }

  @Override
  public Answer solve(Question question) {
    Situation now = Situation.of(recipe, question);
    SearchOptions options = Searches.options(question);
    return Answers.of(
        now,
        Searches.algorithm(question.solver())
            .map(algorithm -> BlendSolver.search(now.problem(), algorithm, options))
            .orElseGet(() -> BlendSolver.exact(now.problem(), recipe.frontPoints(), options)));
  }

  @Override
  public Optional<String> objection(Question question, Answer answer) {
    Mix mix = Situation.of(recipe, question).mix(answer.outputs());
    if (!agree(question.input(Signals.FEED_RATE), mix.wetTonnes())) {
      return Optional.of("the feeders would add up to " + Words.number(mix.wetTonnes()) + " t/h");
    }
    if (answer.outputs().values().stream().anyMatch(rate -> rate < 0)) {
      return Optional.of("a feeder would run backward");
    }
    List<Limit> broken =
        mix.broken(answer.details().containsKey(Choice.KEPT) ? recipe.binNoiseTonnes() : 0);
    if (!broken.isEmpty()) {
      return Optional.of("the blend would break " + Wording.limits(broken));
    }
    return answer.objective() != null && agree(mix.cost(), answer.objective())
        ? Optional.empty()
        : Optional.of("the blend would cost " + Words.number(mix.cost()) + " " + recipe.tonne());
  }

  private static boolean agree(double expected, double claimed) {
    return Math.abs(expected - claimed) <= Mix.AGREEMENT * Math.max(Math.abs(expected), 1e-3);
  }

  @Override
  public String effect(Question question, Answer answer, Map<String, Double> outputs) {
    Mix mix = Situation.of(recipe, question).mix(outputs);
    if (!(mix.wetTonnes() > 0)) {
      return "No feeder runs.";
    }
    String ratios =
        recipe.bands().stream()
            .filter(band -> band.kind() == Limit.Kind.RATIO)
            .map(
                band ->
                    ", "
                        + band.subject()
                        + " "
                        + Words.number(mix.level(band.kind(), band.subject()), 3))
            .collect(Collectors.joining());
    List<Limit> broken = mix.broken(recipe.binNoiseTonnes());
    Object kept = answer.details().get(Choice.KEPT);
    return "Predicted TFe "
        + Words.number(mix.grade(Material.IRON), 4)
        + "%"
        + ratios
        + ", cost "
        + Words.number(mix.cost(), 5)
        + " "
        + recipe.tonne()
        + "."
        + (broken.isEmpty() || Choice.hasArrived(answer.outputs(), outputs, question.limits())
            ? ""
            : " This step is outside " + Wording.limits(broken) + ".")
        + (kept == null ? "" : " It is not the cheapest: " + kept + ".");
  }

  @Override
  public boolean allowsStep(
      Question question, Answer answer, Map<String, Double> from, Map<String, Double> to) {
    return Steps.allows(recipe, answer.outputs(), from, to);
  }

  @Override
  public Optional<Map<String, Double>> step(Question question, Stride stride) {
    Map<String, Double> from = new HashMap<>();
    // A stride leaves out the feeders that the loop does not write.
    Map<String, Double> goal =
        new HashMap<>(
            stride.legs().size() < outputs().size() ? solve(question).outputs() : Map.of());
    stride.legs().forEach(leg -> from.put(leg.output(), leg.from()));
    stride.legs().forEach(leg -> goal.put(leg.output(), leg.goal()));
    Map<String, Double> direct = stride.switchingEach();
    return goal.entrySet().containsAll(direct.entrySet())
        ? Optional.of(direct)
        : Steps.toward(Situation.of(recipe, question), from, goal, true);
  }

  @Override
  public List<Figure> figures(Question question, Answer answer) {
    return SinterFigures.of(Situation.of(recipe, question), answer);
  }

  @Override
  public List<List<Object>> table(Answer answer) {
    return SinterTables.of(recipe.yard(), answer);
  }

  @Override
  public List<String> remarks(Answer answer) {
    return Remarks.of(recipe, answer);
  }

  @Override
  public Optional<Headline> headline(Question now, Answer last) {
    return Readout.iron(recipe, now, last);
  }

  @Override
  public boolean hasSpend() {
    return true;
  }

  @Override
  public Optional<Spend> spend(Question now, Answer last) {
    return Readout.spend(recipe, now, last);
  }

  @Override
  public Tracker track(Tracker.Context context) {
    return new BlendTracker(this, context);
  }

  @Override
  public void check(LoopSettings loop) {
    Setting outputs = loop.source().get("outputs");
    List<String> unmapped =
        recipe.withoutFeeder(loop).stream()
            .filter(recipe.yard().inUse()::contains)
            .map(Signals.FEED::concat)
            .toList();
    if (!loop.outputs().isEmpty() && !unmapped.isEmpty()) {
      outputs.warn(
          "The loop does not write "
              + String.join(", ", unmapped)
              + ". A material that had no feeder at the loop's first start is blended, and someone"
              + " must add it. Any other is left out, with an alarm. Map each, list the material"
              + " under handFed in the model, or give it a max of 0.");
    }
    Setting misplaced = loop.source().get(RecipeReader.HAND_FED);
    if (misplaced.isPresent()) {
      misplaced.complain("Move handFed into the loop's model, beside materials.");
    }
    loop.outputs()
        .forEach(
            (name, output) -> {
              Bounds bounds = Bounds.of(output);
              if (bounds.high() < recipe.minFeed()) {
                outputs
                    .get(name)
                    .get("limits")
                    .warn(
                        "These limits are under minFeed, so the feeder can never run. Raise them.");
              } else if (!Steps.canStart(bounds, recipe.minFeed())
                  || (bounds.low() <= 0 && !Steps.canStop(bounds, recipe.minFeed()))) {
                outputs
                    .get(name)
                    .get("maxStep")
                    .warn(
                        "No step of this size crosses from 0 to minFeed, so the feeder cannot be"
                            + " started. Write limits: "
                            + new Range(recipe.minFeed(), bounds.high())
                            + " and zeroIsOff: true.");
              }
            });
  }
}
