package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.ParetoFront;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** RD-CMOPSO's two archives, on an objective plane cut into angular regions. */
final class RegionArchives {
  private static final int FIRST_DIVISION = 2;

  private final ViolationNormalizer violations;
  private final int capacity;
  private final RandomGenerator random;

  /** The first archive. */
  private final ParetoFront front = new ParetoFront();

  /** The first archive by region, and the second: what is best in each region, feasible or not. */
  private List<List<Candidate>> fronts = List.of();

  private List<List<Candidate>> locals = List.of();

  RegionArchives(List<Constraint> constraints, int capacity, RandomGenerator random) {
    this.violations = new ViolationNormalizer(constraints);
    this.capacity = capacity;
    this.random = random;
  }

  /** Equation 16: the regions double at even steps of the archives' filling. */
  static int count(int archived, int capacity) {
    int mostDivisions = 32 - Integer.numberOfLeadingZeros(capacity - 1);
    int divisions = (int) Math.ceil((double) archived * mostDivisions / (2 * capacity));
    return (int) Math.min(capacity, Math.pow(FIRST_DIVISION, Math.max(1, divisions)));
  }

  /** The place of the longest list; one of them at random if there are several. */
  static int mostCrowded(List<List<Candidate>> groups, RandomGenerator random) {
    int start = random.nextInt(groups.size());
    int crowded = start;
    for (int i = 1; i < groups.size(); i++) {
      int other = (start + i) % groups.size();
      crowded = groups.get(other).size() > groups.get(crowded).size() ? other : crowded;
    }
    return crowded;
  }

  List<Candidate> front() {
    return front.points();
  }

  List<Candidate> localBests() {
    List<Candidate> all = new ArrayList<>();
    locals.forEach(all::addAll);
    return all;
  }

  /** Steps 2 and 3: divides the plane again, and takes in a generation. */
  void update(List<Candidate> swarm) {
    List<Candidate> pool = localBests();
    int count = count(front.size() + pool.size(), capacity);

    pool.addAll(swarm);
    swarm.forEach(front::offer);
    // Equation 12 scales by the swarm, which crowds an end of the front that it has left into one
    // region.
    ObjectivePlane plane = new ObjectivePlane(front.size() < 2 ? pool : front.points());
    fronts = divide(front.points(), plane, count);
    locals = divide(pool, plane, count);

    violations.scaleBy(swarm);
    for (int region = 0; region < count; region++) {
      locals.set(region, localBest(locals.get(region), fronts.get(region)));
    }
    trim();
  }

  /** Step 3: crowded regions lose a random point of the front, or their most infeasible point. */
  private void trim() {
    while (front.size() > capacity) {
      List<Candidate> crowded = fronts.get(mostCrowded(fronts, random));
      // The two ends stay, or the front would creep inward.
      int from = crowded.get(0) == front.get(0) ? 1 : 0;
      int to =
          crowded.size() - (crowded.get(crowded.size() - 1) == front.get(front.size() - 1) ? 1 : 0);
      front.remove(crowded.remove(random.nextInt(from, to)));
    }
    for (int size = localBests().size(); size > capacity; size--) {
      List<Candidate> crowded = locals.get(mostCrowded(locals, random));
      crowded.remove(crowded.size() - 1);
    }
  }

  /**
   * Step 4: a point of the front from the sparser of two regions, or from its nearest neighbour if
   * it has none. While nothing is feasible, the least violation leads.
   */
  Optional<Candidate> leader() {
    if (front.size() == 0) {
      return localBests().stream().min(Comparator.comparingDouble(violations::normalised));
    }
    int one = random.nextInt(fronts.size());
    int other = random.nextInt(fronts.size());
    int region = fronts.get(other).size() < fronts.get(one).size() ? other : one;
    List<Candidate> choice = nearestFront(region);
    return Optional.of(choice.get(random.nextInt(choice.size())));
  }

  private List<Candidate> nearestFront(int region) {
    int near = region;
    // Looks 1, 2, 3 ... regions away, on alternate sides.
    for (int jump = random.nextBoolean() ? 1 : -1;
        near < 0 || near >= fronts.size() || fronts.get(near).isEmpty();
        jump = -jump - Integer.signum(jump)) {
      near += jump;
    }
    return fronts.get(near);
  }

  private static List<List<Candidate>> divide(
      List<Candidate> points, ObjectivePlane plane, int count) {
    List<List<Candidate>> regions = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      regions.add(new ArrayList<>());
    }
    for (Candidate point : points) {
      if (point.defined()) {
        regions.get(plane.region(point, count)).add(point);
      }
    }
    return regions;
  }

  /**
   * What the second archive keeps of a region: the part of its own feasible front that is not on
   * the overall one, and last its least infeasible point. Beside a feasible point, only one that
   * would improve the overall front is worth keeping.
   */
  private List<Candidate> localBest(List<Candidate> members, List<Candidate> onFront) {
    ParetoFront local = new ParetoFront();
    onFront.forEach(local::offer);
    members.forEach(local::offer);

    Candidate nearest = null;
    for (Candidate member : members) {
      if (!member.feasible()
          && (local.size() == 0 || !front.covers(member))
          && (nearest == null || violations.normalised(member) < violations.normalised(nearest))) {
        nearest = member;
      }
    }

    List<Candidate> kept = new ArrayList<>(local.points());
    kept.removeAll(onFront);
    if (nearest != null) {
      kept.add(nearest);
    }
    return kept;
  }
}
