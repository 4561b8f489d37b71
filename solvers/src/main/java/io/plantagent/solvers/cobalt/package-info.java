/** Cobalt removal with zinc dust: the process model, and the least dust that meets a target. */
@NullMarked
package io.plantagent.solvers.cobalt;

import org.jspecify.annotations.NullMarked;
