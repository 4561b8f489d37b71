package io.plantagent.agent.kind.sinter;

import io.plantagent.solvers.sinter.AssayTerm;
import io.plantagent.solvers.sinter.BlendProblem;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** What some feeder rates make, by a balance in tonnes that shares nothing with the solver. */
final class MixBalance {
  /** Wide enough for a setpoint that a Float tag has rounded. */
  static final double AGREEMENT = 1e-6;

  private final BlendProblem problem;
  private final Map<String, Double> feeds;

  MixBalance(BlendProblem problem, Map<String, Double> feeds) {
    this.problem = problem;
    this.feeds = feeds;
  }

  /** t/h, by output. */
  Map<String, Double> feeds() {
    return feeds;
  }

  double feed(String material) {
    return feeds.getOrDefault(SinterSignalNames.FEED + material, Double.NaN);
  }

  double wetTonnes() {
    return sum(material -> 1);
  }

  double sinterTonnes() {
    return sum(
        material -> (100 - material.moisturePercent()) * (100 - material.loiPercent()) / 1e4);
  }

  double spentPerHour() {
    return sum(Material::price);
  }

  double cost() {
    return spentPerHour() / (problem.costPerSinter() ? sinterTonnes() : wetTonnes());
  }

  /** Per cent of the sinter. */
  double grade(String assay) {
    double stays = 1 - problem.removalPercent().getOrDefault(assay, 0.0) / 100;
    return stays
        * sum(material -> material.assay(assay) * (1 - material.moisturePercent() / 100))
        / sinterTonnes();
  }

  /** In the unit of such a limit. NaN for a part of nothing, which breaks no limit. */
  double level(Limit.Kind kind, String subject) {
    return switch (kind) {
      case CHEMISTRY, TFE_TARGET -> grades(subject, 0);
      case RATIO -> grades(subject, 0) / grades(subject, 1);
      case PROPERTY -> sum(material -> material.property(subject)) / wetTonnes();
      case MOISTURE -> sum(Material::moisturePercent) / wetTonnes();
      case GROUP -> 100 * group(subject) / wetTonnes();
      case SHARE -> 100 * feed(subject) / wetTonnes();
      case GROUP_SHARE -> 100 * feed(subject) / group(groupOf(subject));
      case BIN -> feed(subject) * problem.horizonHours();
      case FEEDER -> feed(subject);
      case MIN_FEED -> running(subject).min().orElse(Double.NaN);
      case MAX_MATERIALS -> (double) running("").count();
    };
  }

  /** {@code binNoiseTonnes} is how far a bin may seem overdrawn, up to a twentieth of its stock. */
  List<Limit> broken(double binNoiseTonnes) {
    return problem.limits().stream().filter(limit -> breaks(limit, binNoiseTonnes)).toList();
  }

  private boolean breaks(Limit limit, double binNoiseTonnes) {
    double value = limit.value();
    if (limit.kind() == Limit.Kind.BIN) {
      double stock = Math.max(0, value - problem.binReserveTonnes());
      value = stock + Math.min(binNoiseTonnes, stock / 20);
    }
    double over = level(limit.kind(), limit.subject()) - value;
    return (limit.side() == Limit.Side.MAX ? over : -over)
        > AGREEMENT * Math.max(Math.abs(value), 0.1);
  }

  private DoubleStream running(String only) {
    return problem.materials().stream()
        .filter(material -> only.isEmpty() || material.name().equals(only))
        .mapToDouble(material -> feed(material.name()))
        .filter(rate -> rate > 0);
  }

  private double grades(String subject, int side) {
    return AssayTerm.parse(subject).get(side).stream()
        .mapToDouble(term -> term.weight() * grade(term.assay()))
        .sum();
  }

  private String groupOf(String name) {
    return problem.materials().stream()
        .filter(material -> material.name().equals(name))
        .findFirst()
        .orElseThrow()
        .group();
  }

  private double group(String group) {
    return sum(material -> material.group().equals(group) ? 1 : 0);
  }

  private double sum(ToDoubleFunction<Material> perTonne) {
    return problem.materials().stream()
        .mapToDouble(material -> feed(material.name()) * perTonne.applyAsDouble(material))
        .sum();
  }
}
