package io.plantagent.solvers.caster;

import io.plantagent.solvers.search.SearchOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Shops for tests. */
final class Shops {
  static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private Shops() {}

  /** Heats NAME1, NAME2 and so on, each with these minutes by stage on any machine; -1 skips. */
  static Cast cast(String name, int heats, List<Stage> stages, double... minutes) {
    Map<Machine, Double> times = new HashMap<>();
    for (int stage = 0; stage < minutes.length; stage++) {
      for (int index = 0; index < stages.get(stage).machines() && minutes[stage] >= 0; index++) {
        times.put(new Machine(stage, index), minutes[stage]);
      }
    }
    return new Cast(
        name,
        IntStream.rangeClosed(1, heats).mapToObj(heat -> new Heat(name + heat, times)).toList());
  }

  /** Every feature of the model turns up, with times of no length and thirds of a minute. */
  static Shop random(long seed, int mostStages, int mostCasts, int mostHeats) {
    SplittableRandom random = new SplittableRandom(seed);
    double unit = random.nextInt(4) == 0 ? 1 / 3.0 : 1;
    int count = 1 + random.nextInt(mostStages);
    List<Stage> stages = new ArrayList<>();
    for (int stage = 0; stage < count; stage++) {
      stages.add(
          new Stage(
              "S" + stage,
              1 + random.nextInt(2),
              unit * pick(random, 0, 0, 3),
              unit * pick(random, 0, 0, 4, 15, UNLIMITED),
              stage == count - 1 ? 0 : unit * pick(random, 0, 0, 6, UNLIMITED)));
    }
    List<Cast> casts = new ArrayList<>();
    for (int cast = random.nextInt(mostCasts); cast >= 0; cast--) {
      int sureCaster = random.nextInt(stages.get(count - 1).machines());
      List<Heat> heats = new ArrayList<>();
      for (int heat = random.nextInt(mostHeats); heat >= 0; heat--) {
        Map<Machine, Double> times = new HashMap<>();
        for (int stage = 0; stage < count; stage++) {
          for (int index = 0; index < stages.get(stage).machines(); index++) {
            boolean caster = stage == count - 1;
            if ((caster && index == sureCaster) || random.nextInt(5) > 0) {
              times.put(
                  new Machine(stage, index),
                  random.nextInt(10) == 0 ? 0 : unit * ((caster ? 8 : 2) + random.nextInt(16)));
            }
          }
        }
        heats.add(new Heat(cast + "-" + heat, times));
      }
      casts.add(new Cast("C" + cast, heats));
    }
    return new Shop(stages, unit * pick(random, 0, 7), casts);
  }

  private static double pick(SplittableRandom random, double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  static CasterSolution solve(Shop shop, long budget) {
    return CasterSolver.solve(
        shop, Set.of(), Method.auto(), SearchOptions.seeded(1).withBudget(budget));
  }
}
