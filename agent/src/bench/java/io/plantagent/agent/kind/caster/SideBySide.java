package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.solvers.caster.Cast;
import io.plantagent.solvers.caster.CasterSolution;
import io.plantagent.solvers.caster.CasterSolver;
import io.plantagent.solvers.caster.Floor;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Method;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Stay;
import io.plantagent.solvers.caster.Validator;
import io.plantagent.solvers.caster.Whales;
import io.plantagent.solvers.search.SearchOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Runs auto, the two whale swarms and CP-SAT on each case with the same time limit, and validates
 * every schedule. The arguments name cases; with none it runs them all. {@code line-900} is {@code
 * line-90}'s order book ten times over.
 */
public final class SideBySide {
  private static final Path CASES = Path.of(System.getProperty("shared.dir"), "cases", "caster");
  private static final String ALL =
      "line-6 line-30 line-60 line-90 line-900 shop-sm00 shop-me00 shop-pr00 shop-pr01 nowait-ta001"
          + " nowait-ta021 nowait-ta031 nowait-ta051";

  private SideBySide() {}

  public static void main(String[] args) {
    System.out.println(
        "| Case | Limit | Bound | `auto` | `wsa-ic` | `wsa` | CP-SAT |\n"
            + "|---|---|---|---|---|---|---|");
    for (String name : args.length > 0 ? args : ALL.split(" ", -1)) {
      Shop shop = name.equals("line-900") ? repeated(read("line-90"), 10) : read(name);
      Duration limit = Duration.ofSeconds(name.matches("line-\\d\\d+") ? 10 : 5);
      List<String> cells = new ArrayList<>();
      cells.add(timed(shop, () -> solve(shop, Method.auto(), limit).schedule()));
      for (String whales : Whales.names()) {
        cells.add(timed(shop, () -> solve(shop, new Whales(whales, Map.of()), limit).schedule()));
      }
      CpSatPeer peer = new CpSatPeer(shop);
      cells.add(timed(shop, () -> peer.solve(limit)));
      double bound = solve(shop, Method.auto(), Duration.ZERO).bound().orElseThrow();
      System.out.printf(
          Locale.ROOT,
          "| %s | %d s | %.0f | %s |%n",
          name,
          limit.toSeconds(),
          bound,
          String.join(" | ", cells));
    }
  }

  private static CasterSolution solve(Shop shop, Method method, Duration limit) {
    return CasterSolver.solve(
        shop,
        Set.of(),
        method,
        SearchOptions.seeded(1)
            .withStop(SolveControl.starting(limit, Clocks.SYSTEM, () -> false).stop()));
  }

  private static String timed(Shop shop, Supplier<List<Stay>> solver) {
    long start = System.nanoTime();
    List<Stay> schedule = solver.get();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (schedule.isEmpty()) {
      return "none";
    }
    List<String> faults = Validator.faults(shop, Floor.IDLE, schedule, List.of());
    return faults.isEmpty()
        ? String.format(
            Locale.ROOT,
            "%.0f (%.1f s)",
            schedule.stream().mapToDouble(Stay::end).max().orElseThrow(),
            seconds)
        : "INVALID: " + faults.get(0);
  }

  private static Shop read(String name) {
    return ((CasterUnit)
            BoundProblemFile.read(YamlFile.read(CASES.resolve(name + ".yaml"), new Mistakes()))
                .unit())
        .shopModel()
        .shop();
  }

  private static Shop repeated(Shop shop, int times) {
    List<Cast> casts = new ArrayList<>();
    for (int copy = 0; copy < times; copy++) {
      String suffix = "/" + copy;
      for (Cast cast : shop.casts()) {
        casts.add(
            new Cast(
                cast.name() + suffix,
                cast.heats().stream()
                    .map(heat -> new Heat(heat.name() + suffix, heat.minutes()))
                    .toList()));
      }
    }
    return new Shop(shop.stages(), shop.setup(), casts);
  }
}
