/** The plant link: all that a loop knows of a control system. Internal to plant-agent. */
@NullMarked
package io.plantagent.connectors;

import org.jspecify.annotations.NullMarked;
