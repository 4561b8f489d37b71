/** The plants, their tags and their faults as one whole, free of any network or real clock. */
@NullMarked
package io.plantagent.simulator.works;

import org.jspecify.annotations.NullMarked;
