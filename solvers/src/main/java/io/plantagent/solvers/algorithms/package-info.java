/**
 * The search algorithms, reached by name through {@link
 * io.plantagent.solvers.algorithms.Catalogue}.
 */
@NullMarked
package io.plantagent.solvers.algorithms;

import org.jspecify.annotations.NullMarked;
