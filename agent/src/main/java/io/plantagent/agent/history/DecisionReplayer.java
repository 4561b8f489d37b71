package io.plantagent.agent.history;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.ModelJson;
import io.plantagent.agent.kind.ProcessKind;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Solves decisions again from their record alone: no plant file, table or server is read. The
 * evaluations that a decision used are the budget, so one that a deadline cut short ends at the
 * same place.
 */
public final class DecisionReplayer {

  /** The fields of a decision's JSON that its answer depends on. */
  record Recorded(
      long id,
      String loop,
      String kind,
      JsonNode model,
      Map<String, Double> inputs,
      Map<String, Bounds> limits,
      Map<String, Double> setpoints,
      Map<String, Object> state,
      String solver,
      Map<String, Double> parameters,
      long seed,
      String version,
      JsonNode result) {}

  private record Model(String kind, JsonNode settings) {}

  /** Each loop's last model, which its next decision is likely to share. */
  private final Map<String, Map.Entry<Model, Unit>> units = new HashMap<>();

  /** {@code json} is a decision as {@code decisions --json} prints it. */
  public ReplayResult replay(String json) {
    Recorded then = Json.read(json, Recorded.class);
    if (!then.result.isObject()) {
      return ended(then, ReplayResult.Finding.UNSOLVED, null, List.of());
    }
    Unit unit;
    try {
      unit = unit(then);
    } catch (BadInputException e) {
      return ended(
          then,
          ReplayResult.Finding.UNREADABLE,
          null,
          String.valueOf(e.getMessage()).lines().toList());
    }
    long used = then.result.path("evaluations").asLong();
    Question question =
        new Question(
            then.inputs,
            then.limits,
            then.setpoints,
            then.state,
            new SolverSettings(
                then.solver, then.seed, null, used > 0 ? (Long) used : null, then.parameters),
            SolveControl.starting(null, Clocks.SYSTEM, () -> false));
    JsonNode details = then.result.path("details");
    Answer now =
        Answer.timedAgain(
            unit,
            question,
            details.isObject()
                ? Json.read(details.toString(), new TypeReference<Map<String, Object>>() {})
                : Map.of());
    List<String> differences = AnswerDifferences.between(then.result, now);
    return ended(
        then,
        differences.isEmpty() ? ReplayResult.Finding.SAME : ReplayResult.Finding.DIFFERENT,
        now,
        differences);
  }

  private static ReplayResult ended(
      Recorded then, ReplayResult.Finding finding, @Nullable Answer now, List<String> differences) {
    return new ReplayResult(then.id, then.loop, finding, differences, then.version, now);
  }

  private Unit unit(Recorded then) {
    Model model = new Model(then.kind, then.model);
    Map.Entry<Model, Unit> last = units.get(then.loop);
    if (last == null || !last.getKey().equals(model)) {
      last = Map.entry(model, read(model));
      units.put(then.loop, last);
    }
    return last.getValue();
  }

  private static Unit read(Model model) {
    ProcessKind kind =
        ProcessKinds.named(model.kind)
            .orElseThrow(
                () -> new BadInputException("This version has no kind " + model.kind + "."));

    Mistakes mistakes = new Mistakes();
    Unit unit =
        kind.readRecorded(ModelJson.parse(model.settings, Path.of("the recorded model"), mistakes));
    mistakes.throwIfAny();
    return unit;
  }
}
