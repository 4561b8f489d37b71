/** Schedules a melt shop so that its casters pour every cast unbroken. */
@NullMarked
package io.plantagent.solvers.caster;

import org.jspecify.annotations.NullMarked;
