package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.sinter.Blend;
import io.plantagent.solvers.sinter.BlendSolution;
import io.plantagent.solvers.sinter.BlendSolution.BreakEven;
import io.plantagent.solvers.sinter.BlendSolution.Change;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a solution into what is printed and journalled. */
final class SinterAnswerBuilder {

  private final CurrentBlendProblem now;
  private final BlendSolution solution;

  private SinterAnswerBuilder(CurrentBlendProblem now, BlendSolution solution) {
    this.now = now;
    this.solution = solution;
  }

  static Answer of(CurrentBlendProblem now, BlendSolution solution) {
    SinterAnswerBuilder answers = new SinterAnswerBuilder(now, solution);
    if (solution instanceof BlendSolution.Exact exact) {
      return answers.exact(exact);
    }
    if (solution instanceof BlendSolution.Searched searched) {
      return answers.searched(searched);
    }
    if (solution instanceof BlendSolution.Infeasible proof) {
      return answers.none(
          Answer.Status.INFEASIBLE,
          Json.object(
              "conflict", proof.conflict().stream().map(SinterAnswerBuilder::limit).toList(),
              "relaxation", proof.relaxation().stream().map(SinterAnswerBuilder::change).toList(),
              "alternatives",
                  proof.alternatives().stream().map(SinterAnswerBuilder::change).toList()),
          LimitMessages.clash(proof));
    }
    return answers.none(
        Answer.Status.REFUSED,
        Map.of(),
        "The search found no blend within every limit, and did not prove that there is none: allow"
            + " it more time, use the solver auto, or ease minFeed or maxMaterials.");
  }

  private Answer exact(BlendSolution.Exact exact) {
    List<Map<String, Object>> binding = new ArrayList<>();
    for (BlendSolution.Binding bound : exact.binding()) {
      Map<String, Object> fields = limit(bound.limit());
      fields.put("shadowPrice", bound.shadowPrice());
      binding.add(fields);
    }
    Map<String, Double> breakEven = new LinkedHashMap<>();
    exact
        .breakEven()
        .forEach(
            unused -> unused.price().ifPresent(price -> breakEven.put(unused.material(), price)));
    Map<String, Object> more =
        Json.object(
            "binding",
            binding,
            "breakEven",
            breakEven,
            "shutOut",
            exact.breakEven().stream()
                .filter(unused -> unused.price().isEmpty())
                .map(BreakEven::material)
                .toList(),
            "complete",
            exact.complete());
    return blend(exact.front(), exact.bound(), exact.proved(), more);
  }

  private Answer searched(BlendSolution.Searched searched) {
    List<Blend> front = searched.front();
    Map<String, Object> more =
        Json.object(
            "gapPercent",
            Json.object(
                "cost", gapPercent(front.get(0).cost(), searched.bound()),
                "tfe", gapPercent(front.get(front.size() - 1).tfe(), searched.highestTfe())));
    return blend(
        front,
        searched.bound(),
        false,
        SearchSetup.withCurve(more, now.question(), searched.curve()));
  }

  private Answer blend(List<Blend> front, double bound, boolean proved, Map<String, Object> more) {
    Blend cheapest = front.get(0);
    Blend richest = front.get(front.size() - 1);
    MixBalance best = now.mix(now.feeds(cheapest.shares()));
    BlendChooser blendChooser = BlendChooser.of(now, best);
    boolean kept = blendChooser.reason() != BlendChooser.Reason.CHEAPEST;
    MixBalance mix = blendChooser.mix();
    double cost = kept ? mix.cost() : cheapest.cost();
    String costs =
        " costs "
            + TextFormat.number(cost)
            + " "
            + now.recipe().tonne()
            + " at "
            + TextFormat.number(mix.grade(Material.IRON), 4)
            + "% TFe";
    String reason;
    if (kept) {
      reason = "The blend" + costs + "; " + blendChooser.reason().words + ".";
    } else if (proved) {
      reason =
          "The cheapest blend"
              + costs
              + "; the richest has "
              + TextFormat.number(richest.tfe(), 4)
              + "% and costs "
              + TextFormat.number(richest.cost())
              + ".";
    } else {
      reason =
          "The best blend found"
              + costs
              + ", within "
              + TextFormat.number(gapPercent(cost, bound), 2)
              + "% of the least possible.";
    }
    Map<String, Object> details =
        Json.object(
            "chemistry", chemistry(mix),
            "sinterRate", mix.sinterTonnes(),
            "front", front.stream().map(this::point).toList());
    details.putAll(more);
    if (kept) {
      details.put(BlendChooser.KEPT, blendChooser.reason().words);
    }
    Answer.Status status = proved && !kept ? Answer.Status.OPTIMAL : Answer.Status.FEASIBLE;
    return answer(status, cost, Math.min(cost, bound), mix.feeds(), details, reason);
  }

  /** To six places: anything finer is rounding. */
  private static double gapPercent(double found, double exact) {
    double size = Math.max(Math.abs(exact), 1e-9);
    return Math.rint(1e8 * Math.abs(found - exact) / size) / 1e6;
  }

  private Map<String, Double> chemistry(MixBalance mix) {
    Map<String, Double> chemistry = new LinkedHashMap<>();
    now.recipe().materialsTable().assays().forEach(assay -> chemistry.put(assay, mix.grade(assay)));
    now.recipe().bands().stream()
        .filter(band -> band.kind() != Limit.Kind.GROUP)
        .forEach(band -> chemistry.put(band.subject(), mix.level(band.kind(), band.subject())));
    chemistry.values().removeIf(value -> !Double.isFinite(value));
    return chemistry;
  }

  private Map<String, Object> point(Blend blend) {
    Map<String, Double> shares = new LinkedHashMap<>();
    now.recipe()
        .materialsTable()
        .names()
        .forEach(name -> shares.put(name, blend.shares().get(shares.size())));
    return Json.object("cost", blend.cost(), "tfe", blend.tfe(), "shares", shares);
  }

  private static Map<String, Object> limit(Limit limit) {
    return Json.object(
        "name", LimitMessages.name(limit),
        "setting", LimitMessages.setting(limit),
        "limit", limit.side().name().toLowerCase(Locale.ROOT),
        "value", limit.value(),
        "unit", LimitMessages.unit(limit.kind()));
  }

  private static Map<String, Object> change(Change change) {
    Map<String, Object> fields = limit(change.limit());
    fields.put("to", change.to());
    return fields;
  }

  private Answer none(Answer.Status status, Map<String, Object> details, String reason) {
    return answer(status, null, null, Map.of(), details, reason);
  }

  private Answer answer(
      Answer.Status status,
      @Nullable Double cost,
      @Nullable Double bound,
      Map<String, Double> feeds,
      Map<String, Object> details,
      String reason) {
    SolverSettings solver = now.question().solver();
    String name = solver.name().equals(SolverSettings.AUTO) ? "exact" : solver.name();
    return new Answer(
        status,
        cost,
        bound,
        feeds,
        details,
        reason,
        name,
        solver.seed(),
        solution.evaluations(),
        0);
  }
}
