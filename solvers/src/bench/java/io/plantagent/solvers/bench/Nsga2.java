package io.plantagent.solvers.bench;

import io.plantagent.solvers.search.Problem;
import java.util.ArrayList;
import java.util.List;
import org.moeaframework.algorithm.NSGAII;
import org.moeaframework.core.PRNG;
import org.moeaframework.core.Solution;
import org.moeaframework.core.constraint.LessThanOrEqual;
import org.moeaframework.core.variable.RealVariable;
import org.moeaframework.problem.AbstractProblem;

/** The peer for two objectives: MOEA Framework's NSGA-II with its defaults, a population of 100. */
final class Nsga2 extends AbstractProblem {
  private final Problem problem;

  private Nsga2(Problem problem) {
    super(problem.box().dimension(), 2, problem.constraints().size());
    this.problem = problem;
  }

  static List<double[]> front(Problem problem, long seed, int evaluations) {
    PRNG.setSeed(seed);
    NSGAII algorithm = new NSGAII(new Nsga2(problem));
    algorithm.run(evaluations);
    List<double[]> front = new ArrayList<>();
    for (Solution solution : algorithm.getResult()) {
      if (solution.isFeasible()) {
        front.add(solution.getObjectiveValues());
      }
    }
    return front;
  }

  @Override
  public void evaluate(Solution solution) {
    double[] values = new double[2 + numberOfConstraints];
    problem.model().evaluate(RealVariable.getReal(solution), values);
    solution.setObjectiveValue(0, values[0]);
    solution.setObjectiveValue(1, values[1]);
    for (int k = 0; k < numberOfConstraints; k++) {
      solution.setConstraintValue(k, values[2 + k]);
    }
  }

  @Override
  public Solution newSolution() {
    Solution solution = new Solution(numberOfVariables, 2, numberOfConstraints);
    for (int i = 0; i < numberOfVariables; i++) {
      solution.setVariable(i, new RealVariable(problem.box().low(i), problem.box().high(i)));
    }
    for (int k = 0; k < numberOfConstraints; k++) {
      solution.setConstraint(k, LessThanOrEqual.to(0));
    }
    return solution;
  }
}
