/** The best general method we have: global searches in turn, each with a local finish. */
@NullMarked
package io.plantagent.solvers.auto;

import org.jspecify.annotations.NullMarked;
