/** The plant link over OPC UA, and its certificates. Internal to plant-agent. */
@NullMarked
package io.plantagent.connectors.opcua;

import org.jspecify.annotations.NullMarked;
