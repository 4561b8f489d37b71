package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The shortest makespan of a tiny shop, from every choice of machines and every order on them. */
final class BruteForce {
  private record Visit(Cast cast, int place, int stage) {
    Heat heat() {
      return cast.heats().get(place);
    }
  }

  private record Rule(int from, int to, double length) {}

  private final Shop shop;
  private final List<Visit> visits = new ArrayList<>();
  private final Map<Machine, List<Integer>> queues = new HashMap<>();
  private final List<Rule> rules = new ArrayList<>();
  private final Machine[] chosen;
  private double best = Shops.UNLIMITED;

  private BruteForce(Shop shop) {
    this.shop = shop;
    for (Cast cast : shop.casts()) {
      for (int place = 0; place < cast.heats().size(); place++) {
        for (int stage : cast.heats().get(place).route()) {
          visits.add(new Visit(cast, place, stage));
        }
      }
    }
    chosen = new Machine[visits.size()];
  }

  /** Infinite if there is no schedule. */
  static double shortest(Shop shop) {
    BruteForce search = new BruteForce(shop);
    search.assign(0);
    return search.best;
  }

  /** Visit v starts at node 2v, and leaves at node 2v + 1. */
  private void assign(int v) {
    double makespan = makespan(v);
    if (makespan >= best - 1e-9) {
      return;
    }
    if (v == visits.size()) {
      best = makespan;
      return;
    }
    Visit visit = visits.get(v);
    for (Machine machine : shop.machinesOf(visit.stage)) {
      List<Integer> queue = queues.computeIfAbsent(machine, any -> new ArrayList<>());
      for (int at = 0; at <= queue.size() && visit.heat().minutes().containsKey(machine); at++) {
        int before = rules.size();
        chosen[v] = machine;
        queue.add(at, v);
        if (addRules(v, queue, at)) {
          assign(v + 1);
        }
        queue.remove(at);
        rules.subList(before, rules.size()).clear();
      }
    }
  }

  private boolean addRules(int v, List<Integer> queue, int at) {
    Visit visit = visits.get(v);
    boolean caster = visit.stage == shop.casterStage();
    double minutes = visit.heat().minutesOn(chosen[v]);
    between(2 * v, 2 * v + 1, minutes, minutes + shop.stages().get(visit.stage).maxHold());
    if (v > 0 && visits.get(v - 1).heat().equals(visit.heat())) {
      Stage from = shop.stages().get(visits.get(v - 1).stage);
      between(2 * v - 1, 2 * v, from.transfer(), from.transfer() + from.maxWait());
    }
    for (int i = 0; i < queue.size(); i++) {
      int other = queue.get(i);
      double gap = caster && !visits.get(other).cast.equals(visit.cast) ? shop.setup() : 0;
      if (i != at) {
        rules.add(
            i < at ? new Rule(2 * other + 1, 2 * v, gap) : new Rule(2 * v + 1, 2 * other, gap));
      }
    }
    if (!caster || visit.place == 0) {
      return true;
    }
    int previous = visits.indexOf(new Visit(visit.cast, visit.place - 1, visit.stage));
    between(2 * previous + 1, 2 * v, 0, 0);
    return at > 0 && queue.get(at - 1) == previous;
  }

  private void between(int from, int to, double least, double most) {
    rules.add(new Rule(from, to, least));
    rules.add(new Rule(to, from, -most));
  }

  private double makespan(int placed) {
    double[] times = new double[2 * placed];
    for (int round = 0; round <= times.length; round++) {
      boolean moved = false;
      for (Rule rule : rules) {
        if (times[rule.from] + rule.length > times[rule.to] + 1e-9) {
          times[rule.to] = times[rule.from] + rule.length;
          moved = true;
        }
      }
      if (!moved) {
        return Arrays.stream(times).max().orElse(0);
      }
    }
    return Shops.UNLIMITED;
  }
}
