/** Simulated plants behind a real OPC UA server, for demonstrations and tests. */
@NullMarked
package io.plantagent.simulator;

import org.jspecify.annotations.NullMarked;
