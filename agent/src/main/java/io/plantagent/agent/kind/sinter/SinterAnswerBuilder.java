package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.base.RecordFields;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.sinter.Blend;
import io.plantagent.solvers.sinter.BlendSolution;
import io.plantagent.solvers.sinter.BlendSolution.BreakEven;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a solution into what is printed and journalled. */
final class SinterAnswerBuilder {

  private final CurrentBlendProblem now;
  private final LimitMargins.@Nullable Report margins;
  private final BlendSolution solution;

  private SinterAnswerBuilder(
      CurrentBlendProblem now, LimitMargins.@Nullable Report margins, BlendSolution solution) {
    this.margins = margins;
    this.now = now;
    this.solution = solution;
  }

  /** The answer of a loop that must hold without solving. */
  static Answer refusal(CurrentBlendProblem now, Message reason) {
    return new SinterAnswerBuilder(now, null, new BlendSolution.NotFound(0))
        .none(Answer.Status.REFUSED, Map.of(), reason);
  }

  static Answer of(
      CurrentBlendProblem now, LimitMargins.@Nullable Report margins, BlendSolution solution) {
    SinterAnswerBuilder builder = new SinterAnswerBuilder(now, margins, solution);
    if (solution instanceof BlendSolution.Exact exact) {
      return builder.exact(exact);
    }
    if (solution instanceof BlendSolution.Searched searched) {
      return builder.searched(searched);
    }
    if (solution instanceof BlendSolution.Infeasible proof) {
      LimitMessages words = now.limitMessages();
      return builder.none(
          Answer.Status.INFEASIBLE,
          new RecordFields(
              new ConflictDetails(
                  proof.conflict().stream().map(limit -> ReportedLimit.of(limit, words)).toList(),
                  proof.relaxation().stream()
                      .map(change -> ReportedLimit.of(change, words))
                      .toList(),
                  proof.alternatives().stream()
                      .map(change -> ReportedLimit.of(change, words))
                      .toList())),
          words.clash(proof));
    }
    return builder.none(Answer.Status.REFUSED, Map.of(), Message.of("sinter.notFound"));
  }

  private Answer exact(BlendSolution.Exact exact) {
    Map<String, Double> breakEven = new LinkedHashMap<>();
    List<String> shutOut = new ArrayList<>();
    for (BreakEven unused : exact.breakEven()) {
      unused
          .price()
          .ifPresentOrElse(
              price -> breakEven.put(unused.material(), price),
              () -> shutOut.add(unused.material()));
    }
    BlendChooser choice = choose(exact.front());
    BlendDetails details =
        new BlendDetails(
            chemistry(choice.mix()),
            choice.mix().sinterTonnes(),
            points(exact.front()),
            binding(exact),
            breakEven,
            shutOut,
            exact.complete(),
            /* gapPercent= */ null,
            /* convergence= */ null,
            kept(choice),
            margins);
    return blend(choice.mix(), details, exact.bound(), exact.proved());
  }

  /** A feeder in hand stands on both of its limits. Only the one that costs anything is news. */
  private List<ReportedLimit> binding(BlendSolution.Exact exact) {
    LimitMessages words = now.limitMessages();
    return exact.binding().stream()
        .filter(binding -> binding.shadowPrice() > 0 || !words.isInHand(binding.limit()))
        .map(binding -> ReportedLimit.of(binding, words))
        .toList();
  }

  private Answer searched(BlendSolution.Searched searched) {
    List<Blend> front = searched.front();
    BlendChooser choice = choose(front);
    BlendDetails details =
        new BlendDetails(
            chemistry(choice.mix()),
            choice.mix().sinterTonnes(),
            points(front),
            /* binding= */ null,
            /* breakEven= */ null,
            /* shutOut= */ null,
            /* complete= */ null,
            new BlendDetails.GapPercent(
                gapPercent(front.get(0).cost(), searched.bound()),
                gapPercent(front.get(front.size() - 1).tfe(), searched.highestTfe())),
            SearchSetup.convergence(now.question(), searched.curve()),
            kept(choice),
            margins);
    return blend(choice.mix(), details, searched.bound(), false);
  }

  private BlendChooser choose(List<Blend> front) {
    return BlendChooser.of(now, now.mix(now.feeds(front.get(0).shares())));
  }

  private static @Nullable Message kept(BlendChooser choice) {
    return choice.reason() == BlendChooser.Reason.CHEAPEST ? null : choice.reason().message();
  }

  private Answer blend(MixBalance mix, BlendDetails details, double bound, boolean proved) {
    List<BlendDetails.FrontPoint> front = details.front();
    BlendDetails.FrontPoint richest = front.get(front.size() - 1);
    Message kept = details.kept();
    double cost = kept == null ? front.get(0).cost() : mix.cost();
    String shownCost = TextFormat.number(cost);
    Message tonne = now.model().tonne();
    String iron = TextFormat.number(mix.grade(Material.IRON), 4);
    Message reason;
    if (!now.model().materialsTable().hasIron()) {
      reason =
          kept != null
              ? Message.of("blend.kept", shownCost, tonne, kept)
              : proved
                  ? Message.of("blend.cheapest", shownCost, tonne)
                  : Message.of(
                      "blend.bestFound",
                      shownCost,
                      tonne,
                      TextFormat.number(gapPercent(cost, bound), 2));
    } else if (kept != null) {
      reason = Message.of("sinter.keptBlend", shownCost, tonne, iron, kept);
    } else if (proved && now.leavesFrontForLater()) {
      reason = Message.of("blend.cheapestWithIron", shownCost, tonne, iron);
    } else if (proved) {
      reason =
          Message.of(
              "sinter.cheapestBlend",
              shownCost,
              tonne,
              iron,
              TextFormat.number(richest.tfe(), 4),
              TextFormat.number(richest.cost()));
    } else {
      reason =
          Message.of(
              "sinter.bestBlendFound",
              shownCost,
              tonne,
              iron,
              TextFormat.number(gapPercent(cost, bound), 2));
    }
    Answer.Status status = proved && kept == null ? Answer.Status.OPTIMAL : Answer.Status.FEASIBLE;
    return answer(
        status, cost, Math.min(cost, bound), mix.feeds(), new RecordFields(details), reason);
  }

  /** To six places: anything finer is rounding. */
  private static double gapPercent(double found, double exact) {
    double size = Math.max(Math.abs(exact), 1e-9);
    return Math.rint(1e8 * Math.abs(found - exact) / size) / 1e6;
  }

  private Map<String, Double> chemistry(MixBalance mix) {
    Map<String, Double> chemistry = new LinkedHashMap<>();
    now.model().materialsTable().assays().forEach(assay -> chemistry.put(assay, mix.grade(assay)));
    now.model()
        .materialsTable()
        .properties()
        .forEach(name -> chemistry.put(name, mix.level(Limit.Kind.PROPERTY, name)));
    now.model().bands().stream()
        .filter(band -> band.kind() != Limit.Kind.GROUP)
        .forEach(band -> chemistry.put(band.subject(), mix.level(band.kind(), band.subject())));
    chemistry.values().removeIf(value -> !Double.isFinite(value));
    return chemistry;
  }

  private List<BlendDetails.FrontPoint> points(List<Blend> front) {
    return front.stream().map(this::point).toList();
  }

  private BlendDetails.FrontPoint point(Blend blend) {
    Map<String, Double> shares = new LinkedHashMap<>();
    now.model()
        .materialsTable()
        .names()
        .forEach(name -> shares.put(name, blend.shares().get(shares.size())));
    return new BlendDetails.FrontPoint(blend.cost(), blend.tfe(), shares);
  }

  private Answer none(Answer.Status status, Map<String, Object> details, Message reason) {
    return answer(status, null, null, Map.of(), details, reason);
  }

  private Answer answer(
      Answer.Status status,
      @Nullable Double cost,
      @Nullable Double bound,
      Map<String, Double> feeds,
      Map<String, Object> details,
      Message reason) {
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
