package io.plantagent.solvers.sinter;

import io.plantagent.solvers.sinter.BlendObjective.Quotient;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The mass balance: cost, iron and every linear limit as a quotient of the shares. */
final class MassBalance {
  final BlendProblem problem;
  final int size;
  final Quotient cost;
  final Quotient iron;

  private final double[] ones;
  private final double[] sinter;
  private final Map<String, Integer> places = new HashMap<>();
  private final Map<Limit, Quotient> known = new HashMap<>();

  MassBalance(BlendProblem problem) {
    this.problem = problem;
    size = problem.materials().size();
    problem.materials().forEach(material -> places.put(material.name(), places.size()));
    ones = each(material -> 1);
    sinter = each(material -> dry(material) * (1 - material.loiPercent() / 100));
    cost = new Quotient(each(Material::price), problem.costPerSinter() ? sinter : ones);
    iron = new Quotient(kept(List.of(new AssayTerm(1, Material.IRON))), sinter);
  }

  Blend blend(double[] shares) {
    return new Blend(Arrays.stream(shares).boxed().toList(), cost.at(shares), iron.at(shares));
  }

  int place(String material) {
    Integer place = places.get(material);
    if (place == null) {
      throw new IllegalArgumentException("a limit names " + material + ", which is no material");
    }
    return place;
  }

  /** A bin under its reserve limits as one at its reserve does. */
  double value(Limit limit) {
    return limit.kind() == Limit.Kind.BIN
        ? Math.max(limit.value(), problem.binReserveTonnes())
        : limit.value();
  }

  /** The share of the mix at which a limit on one feeder stands. */
  double share(Limit limit) {
    return switch (limit.kind()) {
      case SHARE -> limit.value() / 100;
      case BIN ->
          (value(limit) - problem.binReserveTonnes())
              / (problem.feedRate() * problem.horizonHours());
      default -> limit.value() / problem.feedRate();
    };
  }

  /** What a linear limit limits, in the limit's unit. */
  Quotient level(Limit limit) {
    return known.computeIfAbsent(limit.at(0), this::derive);
  }

  private Quotient derive(Limit limit) {
    String subject = limit.subject();
    return switch (limit.kind()) {
      case CHEMISTRY -> new Quotient(kept(AssayTerm.parse(subject).get(0)), sinter);
      case TFE_TARGET -> iron;
      case RATIO ->
          new Quotient(
              kept(AssayTerm.parse(subject).get(0)), kept(AssayTerm.parse(subject).get(1)));
      case PROPERTY -> new Quotient(each(m -> m.property(subject)), ones);
      case MOISTURE -> new Quotient(each(Material::moisturePercent), ones);
      case GROUP -> new Quotient(each(m -> m.group().equals(subject) ? 100 : 0), ones);
      case SHARE -> new Quotient(only(subject, 100), ones);
      case GROUP_SHARE -> {
        String group = problem.materials().get(place(subject)).group();
        yield new Quotient(only(subject, 100), each(m -> m.group().equals(group) ? 1 : 0));
      }
      case BIN -> {
        double[] drawn = only(subject, problem.feedRate() * problem.horizonHours());
        yield new Quotient(
            Arrays.stream(drawn).map(t -> t + problem.binReserveTonnes()).toArray(), ones);
      }
      case FEEDER -> new Quotient(only(subject, problem.feedRate()), ones);
      case MIN_FEED, MAX_MATERIALS -> throw new IllegalArgumentException(limit + " is not linear");
    };
  }

  double[] only(String material, double weight) {
    double[] weights = new double[size];
    weights[place(material)] = weight;
    return weights;
  }

  private double[] kept(List<AssayTerm> terms) {
    return each(
        material -> {
          double sum = 0;
          for (AssayTerm term : terms) {
            sum +=
                term.weight()
                    * material.assay(term.assay())
                    * (1 - problem.removalPercent().getOrDefault(term.assay(), 0.0) / 100);
          }
          return dry(material) * sum;
        });
  }

  private double[] each(ToDoubleFunction<Material> weight) {
    return problem.materials().stream().mapToDouble(weight).toArray();
  }

  private static double dry(Material material) {
    return 1 - material.moisturePercent() / 100;
  }
}
