package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kind.cobalt.SteadyStateOptimizer.orp;
import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Question;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.cobalt.CobaltProblem;
import io.plantagent.solvers.cobalt.Kinetics;
import io.plantagent.solvers.cobalt.Prediction;
import io.plantagent.solvers.cobalt.dynamic.TransientTrim;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A feedback loop's question. Its answer is the corrected model's steady optimum at an aim under
 * the target, with each ORP then trimmed for what the reactors hold now.
 */
final class FeedbackProblem {
  private static final double ROUNDING = 1e-9;

  private final CobaltModelSettings train;
  private final ModelCorrection correction;
  private final SteadyStateOptimizer steady;
  private final double target;
  private final Question aimed;

  FeedbackProblem(CobaltModelSettings train, ModelCorrection correction, Question question) {
    this.train = train;
    this.correction = correction;
    this.target = question.input("target");
    this.steady =
        new SteadyStateOptimizer(
            Kinetics.corrected(
                Kinetics.mixed(train.toModel(), correction.mixing()),
                correction.activity(),
                correction.offsetsMv(),
                question.input("temperature")));
    CobaltProblem problem = steady.problem(aimedAt(target, question));
    double least =
        problem.model().predict(problem.conditions(), problem.strongest()).outletMgPerL();
    // A margin that is out of reach is no alarm while the target itself is within it.
    double aim = Math.max(target * (1 - correction.margin()), least * (1 + ROUNDING));
    this.aimed = aimedAt(Math.min(target, aim), question);
  }

  Answer solve() {
    Answer answer = steady.solve(aimed);
    if (answer.status() == Answer.Status.REFUSED) {
      return answer;
    }
    List<Double> settled = setting(answer.outputs());
    TransientTrim.Start start =
        new TransientTrim.Start(
            correction.cells(),
            correction.orpMv(),
            FeedbackSettings.hours(train.feedback().orpLag()),
            correction.holdHours());
    Map<String, Object> details = new LinkedHashMap<>(answer.details());
    details.put("aim", aimed.input("target"));
    details.put("steadyOrp", settled);
    return with(
        answer,
        answer.status().isAnswer() && correction.holdHours() < AdviceDelayEstimator.LONGEST_HOURS
            ? TransientTrim.of(steady.problem(aimed), settled, start)
            : settled,
        details);
  }

  /** The steady setting must hold up as any other, and the trim must be short and within limits. */
  Optional<String> objection(Answer answer) {
    CobaltProblem problem = steady.problem(aimed);
    List<Double> settled = ModelCorrection.numbers(answer.details().get("steadyOrp"));
    double most = answer.status().isAnswer() ? TransientTrim.mostMv(problem.model()) + ROUNDING : 0;
    for (int i = 0; i < settled.size(); i++) {
      double value = answer.outputs().getOrDefault(orp(i), Double.NaN);
      if (!problem.orpMv().get(i).contains(value)) {
        return Optional.of(orp(i) + " is outside " + problem.orpMv().get(i));
      }
      if (Math.abs(value - settled.get(i)) > most) {
        return Optional.of(
            orp(i) + " is over " + TextFormat.number(most, 3) + " mV from its steady setting");
      }
    }
    return steady.objection(aimed, with(answer, settled, answer.details()));
  }

  String effect(Map<String, Double> outputs) {
    Prediction prediction = predict(outputs);
    return "Estimated outlet %s mg/L, aiming at %s (target %s). Left so, it would settle at %s mg/L with zinc %s kg/m³ (%s kg/h)."
            .formatted(
                TextFormat.number(correction.outlet(), 3),
                TextFormat.number(aimed.input("target"), 3),
                TextFormat.number(target, 3),
                TextFormat.number(prediction.outletMgPerL(), 3),
                TextFormat.number(prediction.zincKgPerM3(), 4),
                TextFormat.number(prediction.zincKgPerM3() * aimed.input("flow"), 4))
        + correction.notes().stream().map(note -> " " + note).collect(Collectors.joining());
  }

  Prediction predict(Map<String, Double> outputs) {
    return steady.predict(aimed.inputs(), outputs);
  }

  private Question aimedAt(double aim, Question question) {
    Map<String, Double> inputs = new HashMap<>(question.inputs());
    inputs.put("inletCobalt", correction.inlet());
    inputs.put("target", aim);
    Map<String, Bounds> limits = new HashMap<>(question.limits());
    for (int i = 0; i < train.reactors().size(); i++) {
      if (correction.fixed().contains(orp(i))) {
        Range range = train.reactors().get(i).orp();
        double mv = range.clamp(Math.copySign(correction.orpMv().get(i), range.low()));
        limits.put(orp(i), new Bounds(mv, mv, null, 0, false));
      }
    }
    return new Question(
        inputs, limits, question.setpoints(), Map.of(), question.solver(), question.watch());
  }

  private List<Double> setting(Map<String, Double> outputs) {
    return IntStream.range(0, train.reactors().size())
        .mapToObj(i -> requireNonNull(outputs.get(orp(i))))
        .toList();
  }

  private static Answer with(Answer answer, List<Double> setting, Map<String, Object> details) {
    Map<String, Double> outputs = new LinkedHashMap<>(answer.outputs());
    IntStream.range(0, setting.size()).forEach(i -> outputs.put(orp(i), setting.get(i)));
    return new Answer(
        answer.status(),
        answer.objective(),
        answer.bound(),
        outputs,
        details,
        answer.reason(),
        answer.solver(),
        answer.seed(),
        answer.evaluations(),
        answer.solveMillis());
  }
}
