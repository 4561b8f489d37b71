/** The problem file, and the solver settings that loops share with it. Internal to plant-agent. */
@NullMarked
package io.plantagent.config.problem;

import org.jspecify.annotations.NullMarked;
