/** The raw mix of a sinter plant: the cheapest blend, its front against iron, and its limits. */
@NullMarked
package io.plantagent.solvers.sinter;

import org.jspecify.annotations.NullMarked;
