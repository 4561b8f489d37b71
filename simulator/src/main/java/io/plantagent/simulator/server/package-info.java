/** Serves the works over OPC UA, and acts out the faults that belong to the protocol. */
@NullMarked
package io.plantagent.simulator.server;

import org.jspecify.annotations.NullMarked;
