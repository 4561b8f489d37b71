package io.plantagent.solvers.sinter;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A blend as a swarm sees it: a share for each material, low cost and high iron. */
final class BlendSearchEncoding {
  /**
   * The box is wider than the limits by this share. A particle bounces off the box, but rests on a
   * limit that the repair returns it to, and the best blends stand on many limits.
   */
  private static final double MARGIN = 0.3;

  private BlendSearchEncoding() {}

  private static Interval range(double lower, double upper) {
    return new Interval(lower - MARGIN * (upper - lower), upper + MARGIN * (upper - lower));
  }

  static Problem of(MassBalance balance, FeasibleRegion region) {
    Box box =
        Box.of(
            IntStream.range(0, balance.size)
                .mapToObj(i -> range(Math.min(region.lower[i], region.upper[i]), region.upper[i]))
                .toList());
    List<Constraint> constraints =
        new ArrayList<>(List.of(Constraint.zero("total", FeasibleRegion.DUST)));
    region
        .rows
        .keySet()
        .forEach(
            limit -> constraints.add(new Constraint(limit.toString(), false, LinearProgram.SLACK)));
    LinearConstraint[] rows = region.rows.values().toArray(LinearConstraint[]::new);
    Problem.Model model =
        (shares, values) -> {
          values[0] = balance.cost.at(shares);
          values[1] = -balance.iron.at(shares);
          values[2] = Arrays.stream(shares).sum() - 1;
          for (int r = 0; r < rows.length; r++) {
            values[3 + r] = rows[r].excess(shares);
          }
        };
    // The repair always leaves the bounds, the minimum feeds and the count of feeders whole.
    return new Problem(box, 2, constraints, model, new BlendRepair(region)::apply);
  }
}
