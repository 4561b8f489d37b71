package io.plantagent.solvers.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A named search method with its parameters set. Immutable, and safe to share between threads.
 *
 * @param objectives the numbers of objectives it can take
 */
public record Algorithm(
    String name, Set<Integer> objectives, List<Parameter> parameters, Method method) {

  /** The steps of an algorithm. */
  @FunctionalInterface
  public interface Method {
    /** Searches until done, or until {@link Search#evaluate} ends the run. */
    void run(Search search, Algorithm settings);
  }

  public Algorithm {
    objectives = Set.copyOf(objectives);
    parameters = List.copyOf(parameters);
  }

  /**
   * This algorithm with one parameter changed.
   *
   * @throws IllegalArgumentException with a remedy, for an unknown name or a value out of range
   */
  public Algorithm with(String parameter, double value) {
    List<Parameter> changed = new ArrayList<>(parameters);
    int place = placeOf(parameter);
    changed.set(place, parameters.get(place).withValue(value));
    return new Algorithm(name, objectives, changed, method);
  }

  /** The value that a parameter has here. */
  public double number(Parameter parameter) {
    return parameters.get(placeOf(parameter.name())).value();
  }

  /** The value that a whole-number parameter has here. */
  public int count(Parameter parameter) {
    return (int) number(parameter);
  }

  /**
   * Runs once, on the calling thread.
   *
   * @throws IllegalArgumentException if the problem has the wrong number of objectives
   */
  public Outcome solve(Problem problem, SearchOptions options) {
    if (!objectives.contains(problem.objectives())) {
      throw new IllegalArgumentException(
          "%s cannot solve a problem with %s: choose auto"
              .formatted(name, problem.objectives() == 1 ? "one objective" : "two objectives"));
    }
    return new Search(problem, options).run(search -> method.run(search, this));
  }

  private int placeOf(String parameter) {
    for (int place = 0; place < parameters.size(); place++) {
      if (parameters.get(place).name().equals(parameter)) {
        return place;
      }
    }
    throw new IllegalArgumentException(
        "%s has no parameter %s: use one of %s"
            .formatted(
                name,
                parameter,
                String.join(", ", parameters.stream().map(Parameter::name).toList())));
  }
}
