package io.plantagent.solvers.sinter;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.solvers.search.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * A second way to the least cost: ojAlgo's other simplex, tonnes in place of shares, and every
 * choice of feeders in turn.
 */
final class ReferenceBlendSolver {
  private final BlendProblem problem;
  private final List<double[]> constraints = new ArrayList<>();

  private ReferenceBlendSolver(BlendProblem problem) {
    this.problem = problem;
    problem.limits().stream().filter(limit -> !limit.kind().isSwitching()).forEach(this::add);
  }

  /** Infinite where there is no blend. */
  static double cost(BlendProblem problem) {
    int size = problem.materials().size();
    double minFeed = value(problem, Limit.Kind.MIN_FEED, 0);
    double most = value(problem, Limit.Kind.MAX_MATERIALS, size);
    double relaxed = new ReferenceBlendSolver(problem).solve();
    if ((minFeed == 0 && most >= size) || Double.isInfinite(relaxed)) {
      return relaxed;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int running = 1; running < 1 << size; running++) {
      if (Integer.bitCount(running) <= most) {
        ReferenceBlendSolver choice = new ReferenceBlendSolver(problem);
        for (int i = 0; i < size; i++) {
          String name = problem.materials().get(i).name();
          choice.add(
              (running >> i & 1) == 1
                  ? Limit.min(Limit.Kind.FEEDER, name, minFeed)
                  : Limit.max(Limit.Kind.FEEDER, name, 0));
        }
        least = Math.min(least, choice.solve());
      }
    }
    return least;
  }

  /** Whether the shares keep to every linear limit. */
  static boolean allows(BlendProblem problem, List<Double> shares) {
    for (double[] weights : new ReferenceBlendSolver(problem).constraints) {
      if (IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * shares.get(i)).sum()
          > 1e-6) {
        return false;
      }
    }
    return Math.abs(shares.stream().mapToDouble(share -> share).sum() - 1) < 1e-8;
  }

  private static double value(BlendProblem problem, Limit.Kind kind, double otherwise) {
    return problem.limits().stream()
        .filter(limit -> limit.kind() == kind)
        .mapToDouble(Limit::value)
        .findFirst()
        .orElse(otherwise);
  }

  private void add(Limit limit) {
    double sign = limit.side() == Limit.Side.MAX ? 1 : -1;
    constraints.add(each(material -> sign * surplus(limit, material)));
  }

  /** What a tonne of the material adds to the limited thing, less what it adds to the allowance. */
  private double surplus(Limit limit, Material material) {
    String subject = limit.subject();
    double value = limit.value();
    double self = material.name().equals(subject) ? 1 : 0;
    return switch (limit.kind()) {
      case CHEMISTRY, TFE_TARGET -> carried(material, subject) - value * sinter(material);
      case RATIO ->
          carried(material, subject.replaceAll("/.*", ""))
              - value * carried(material, subject.replaceAll(".*/", ""));
      case GROUP -> (material.group().equals(subject) ? 100 : 0) - value;
      case SHARE -> 100 * self - value;
      case GROUP_SHARE -> 100 * self - (material.group().equals("ore") ? value : 0);
      case BIN ->
          self
              - Math.max(0, value - problem.binReserveTonnes())
                  / problem.feedRate()
                  / problem.horizonHours();
      default -> self - value / problem.feedRate();
    };
  }

  private double carried(Material material, String assays) {
    return material.assays().keySet().stream()
        .filter(assays::contains)
        .mapToDouble(
            assay ->
                material.assay(assay)
                    * (100 - material.moisturePercent())
                    * (100 - problem.removalPercent().getOrDefault(assay, 0.0))
                    / 1e4)
        .sum();
  }

  private static double sinter(Material material) {
    return (100 - material.moisturePercent()) * (100 - material.loiPercent()) / 1e4;
  }

  private double solve() {
    double[] product = each(material -> problem.costPerSinter() ? sinter(material) : 1);
    LinearSolver.Builder programme = LinearSolver.newBuilder(each(Material::price));
    programme.equality(100, product);
    // The tonnage is added to each row, since this simplex can cycle where every right side is 0.
    double times = 1;
    for (double[] weights : constraints) {
      double[] row = weights.clone();
      times += 0.37;
      Vectors.addScaled(row, times, product);
      programme.inequality(100 * times, row);
    }
    Optimisation.Options options = new Optimisation.Options();
    options.iterations_abort = 10_000;
    Optimisation.Result result = programme.build(options).solve();
    assertThat(result.getState()).isIn(Optimisation.State.OPTIMAL, Optimisation.State.INFEASIBLE);
    return result.getState().isOptimal() ? result.getValue() / 100 : Double.POSITIVE_INFINITY;
  }

  private double[] each(ToDoubleFunction<Material> weight) {
    return problem.materials().stream().mapToDouble(weight).toArray();
  }
}
