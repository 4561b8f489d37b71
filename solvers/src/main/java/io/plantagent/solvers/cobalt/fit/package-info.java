/** Fits the cobalt model's constants to a plant's records. */
@NullMarked
package io.plantagent.solvers.cobalt.fit;

import org.jspecify.annotations.NullMarked;
