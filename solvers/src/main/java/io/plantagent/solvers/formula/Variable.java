package io.plantagent.solvers.formula;

import io.plantagent.solvers.search.Interval;

/** A number for the solver to choose. */
public record Variable(String name, Interval range) {
  public Variable {
    Formula.requireName(name);
  }
}
