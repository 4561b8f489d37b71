/** What every search shares: the problem, the limits on a run, and its outcome. */
@NullMarked
package io.plantagent.solvers.search;

import org.jspecify.annotations.NullMarked;
