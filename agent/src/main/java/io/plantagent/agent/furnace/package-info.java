/** The {@code furnace} kind. */
@NullMarked
package io.plantagent.agent.furnace;

import org.jspecify.annotations.NullMarked;
