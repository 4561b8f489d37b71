package io.plantagent.solvers.sinter;

import io.plantagent.solvers.sinter.Limit.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Seeded problems of a sinter plant's shape. Some have no blend. */
final class RandomBlendProblems {
  private static final List<String> ASSAYS = List.of("TFe", "SiO2", "CaO", "MgO");

  private RandomBlendProblems() {}

  static BlendProblem continuous(long seed, int ores) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Material> materials = new ArrayList<>();
    List<Limit> limits = new ArrayList<>();
    for (int i = 0; i < ores; i++) {
      double iron = random.nextDouble(56, 67);
      String name = "ore" + i;
      materials.add(
          material(
              name,
              "ore",
              25 * iron - 750 + random.nextDouble(80),
              random.nextDouble(-2, 10),
              random,
              iron,
              random.nextDouble(2, 7),
              0.1,
              0.1));
      switch (random.nextInt(6)) {
        case 0 -> limits.add(Limit.max(Kind.BIN, name, random.nextInt(4) * 150));
        case 1, 2 -> limits.add(Limit.max(Kind.GROUP_SHARE, name, random.nextInt(25, 60)));
        case 3 -> limits.add(Limit.max(Kind.SHARE, name, random.nextInt(10, 40)));
        case 4 -> limits.add(Limit.min(Kind.GROUP_SHARE, name, random.nextInt(1, 10)));
        default -> {}
      }
    }
    materials.add(material("lime", "flux", 120, 42, random, 0.3, 1.9, 52, 1.5));
    materials.add(material("dolomite", "flux", 140, 44, random, 0.3, 1.6, 30, 20));
    materials.add(material("coke", "fuel", 1100, 86, random, 0.9, 6.8, 0.7, 0.2));
    limits.addAll(
        List.of(
            Limit.min(Kind.CHEMISTRY, "TFe", random.nextDouble(53, 58)),
            Limit.min(Kind.CHEMISTRY, "SiO2", 4.4),
            Limit.max(Kind.CHEMISTRY, "SiO2", 6.2),
            Limit.min(Kind.CHEMISTRY, "MgO", 1.2),
            Limit.max(Kind.CHEMISTRY, "MgO", 2.4),
            Limit.min(Kind.RATIO, "CaO/SiO2", 1.7),
            Limit.max(Kind.RATIO, "(CaO+MgO)/SiO2", 2.4),
            Limit.min(Kind.GROUP, "fuel", 4)));
    return new BlendProblem(
        materials, Map.of("MgO", 3.0), random.nextBoolean(), 600, 4, 20, limits);
  }

  /** Small enough to try every choice of feeders. */
  static BlendProblem switched(long seed) {
    BlendProblem problem = continuous(seed, 5);
    SplittableRandom random = new SplittableRandom(~seed);
    return with(
        problem,
        Limit.min(Kind.MIN_FEED, "", random.nextInt(4) * 12),
        Limit.max(Kind.MAX_MATERIALS, "", random.nextInt(5, 9)));
  }

  /** With fewer places than the cheapest blend of any number of feeders would take. */
  static BlendProblem crowded(long seed, int ores) {
    BlendProblem problem = continuous(seed, ores);
    return with(
        problem.withLimits(
            problem.limits().stream()
                .filter(limit -> limit.kind() != Kind.GROUP_SHARE || limit.side() == Limit.Side.MAX)
                .toList()),
        Limit.min(Kind.MIN_FEED, "", 24),
        Limit.max(Kind.MAX_MATERIALS, "", 5 + Math.floorMod(seed, 2)));
  }

  static BlendProblem with(BlendProblem problem, Limit... more) {
    return problem.withLimits(Stream.concat(problem.limits().stream(), Stream.of(more)).toList());
  }

  static BlendProblem moved(BlendProblem problem, Limit limit, double value) {
    return problem.withLimits(
        problem.limits().stream().map(own -> own.equals(limit) ? limit.at(value) : own).toList());
  }

  static BlendProblem priced(BlendProblem problem, String name, double price) {
    List<Material> materials =
        problem.materials().stream()
            .map(
                m ->
                    m.name().equals(name)
                        ? new Material(
                            name, m.group(), price, m.moisturePercent(), m.loiPercent(), m.assays())
                        : m)
            .toList();
    return new BlendProblem(
        materials,
        problem.removalPercent(),
        problem.costPerSinter(),
        problem.feedRate(),
        problem.horizonHours(),
        problem.binReserveTonnes(),
        problem.limits());
  }

  private static Material material(
      String name,
      String group,
      double price,
      double loi,
      SplittableRandom random,
      double... assays) {
    Map<String, Double> analysis = new LinkedHashMap<>();
    ASSAYS.forEach(assay -> analysis.put(assay, assays[analysis.size()]));
    return new Material(name, group, price, random.nextDouble(10), loi, analysis);
  }
}
