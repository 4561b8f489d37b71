package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import io.plantagent.solvers.search.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A school of artificial fish, and its three behaviours: following, swarming and preying. */
final class FishPopulation {
  static final Parameter FISH = Parameter.count("fish", 50, 1, 10_000, "size of the school");
  static final Parameter GENERATIONS =
      Parameter.count("generations", 40, 0, 1_000_000_000, "length of the swim");
  static final Parameter VISUAL =
      Parameter.number("visual", 0.278, 0, 10, "how far a fish sees, in widths of the box");
  static final Parameter STEP =
      Parameter.number("step", 0.122, 0, 10, "the longest move, in widths of the box");
  static final Parameter CROWDING =
      Parameter.number(
          "crowding", 11.09, 0, 1e9, "delta; the higher, the more company a fish bears");
  static final Parameter TRIES =
      Parameter.count("tries", 5, 1, 1000, "looks for prey before a random move");

  static final List<Parameter> PARAMETERS =
      List.of(FISH, GENERATIONS, VISUAL, STEP, CROWDING, TRIES);

  /** A fish tries a few points each generation. This is only for the progress report. */
  private static final int USUAL_EVALUATIONS_A_MOVE = 4;

  final Candidate[] fish;
  private final Search search;
  private final ScaledDistances distances;
  private final double visual;
  private final double step;
  private final double crowding;
  private final int tries;

  FishPopulation(Search search, Algorithm settings, Candidate[] fish) {
    this.search = search;
    this.fish = fish;
    distances = new ScaledDistances(search.box());
    visual = settings.number(VISUAL);
    step = settings.number(STEP);
    crowding = settings.number(CROWDING);
    tries = settings.count(TRIES);
  }

  static long usualEvaluations(Algorithm settings) {
    return settings.count(FISH)
        * (1 + (long) settings.count(GENERATIONS) * USUAL_EVALUATIONS_A_MOVE);
  }

  /** One generation. */
  void swim() {
    for (int i = 0; i < fish.length; i++) {
      fish[i] = move(i);
    }
  }

  /** Where a fish goes: the better of following and swarming, and otherwise preying. */
  Candidate move(int index) {
    List<Candidate> company = company(index);
    Candidate followed = follow(fish[index], company);
    Candidate swarmed = swarm(fish[index], company);
    if (followed == null) {
      return swarmed == null ? prey(fish[index]) : swarmed;
    }
    return swarmed != null && swarmed.beats(followed) ? swarmed : followed;
  }

  List<Candidate> company(int index) {
    List<Candidate> company = new ArrayList<>(fish.length);
    for (int j = 0; j < fish.length; j++) {
      if (j != index && distances.squared(fish[index], fish[j]) <= visual * visual) {
        company.add(fish[j]);
      }
    }
    return company;
  }

  @Nullable Candidate follow(Candidate own, List<Candidate> company) {
    Candidate best = own;
    for (Candidate other : company) {
      best = other.beats(best) ? other : best;
    }
    return inviting(best, own, company.size()) ? toward(own, best) : null;
  }

  @Nullable Candidate swarm(Candidate own, List<Candidate> company) {
    if (company.isEmpty()) {
      return null;
    }
    double[] centre = new double[search.box().dimension()];
    for (Candidate other : company) {
      for (int i = 0; i < centre.length; i++) {
        centre[i] += other.x(i);
      }
    }
    Vectors.scale(centre, 1.0 / company.size());
    Candidate middle = search.evaluate(centre);
    return inviting(middle, own, company.size()) ? toward(own, middle) : null;
  }

  Candidate prey(Candidate own) {
    for (int i = 0; i < tries; i++) {
      Candidate seen = around(own, visual);
      if (seen.beats(own)) {
        return toward(own, seen);
      }
    }
    return around(own, step);
  }

  /** Better, and not crowded. Values count from the best so far, so an offset changes nothing. */
  private boolean inviting(Candidate place, Candidate own, int company) {
    if (!place.beats(own)) {
      return false;
    }
    double floor = search.best().objective();
    return !own.feasible()
        || (place.objective() - floor) * company < crowding * (own.objective() - floor);
  }

  private Candidate toward(Candidate own, Candidate target) {
    double distance = Math.sqrt(distances.squared(own, target));
    double share = distance > 0 ? search.random().nextDouble() * step / distance : 0;
    double[] point = own.point();
    for (int i = 0; i < point.length; i++) {
      point[i] += share * (target.x(i) - point[i]);
    }
    return search.evaluate(point);
  }

  private Candidate around(Candidate own, double reach) {
    RandomGenerator random = search.random();
    double[] point = own.point();
    for (int i = 0; i < point.length; i++) {
      point[i] += reach * search.box().width(i) * (2 * random.nextDouble() - 1);
    }
    return search.evaluate(point);
  }
}
