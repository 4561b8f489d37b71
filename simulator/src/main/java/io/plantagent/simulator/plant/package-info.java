/** What every simulated plant is built from: tags, time and a control system. */
@NullMarked
package io.plantagent.simulator.plant;

import org.jspecify.annotations.NullMarked;
