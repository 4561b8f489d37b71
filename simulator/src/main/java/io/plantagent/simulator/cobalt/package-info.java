/** The reference cobalt-removal plant: four stirred tanks, their feed and the laboratory. */
@NullMarked
package io.plantagent.simulator.cobalt;

import org.jspecify.annotations.NullMarked;
