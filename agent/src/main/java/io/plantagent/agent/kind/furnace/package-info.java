/** The {@code furnace} kind. */
@NullMarked
package io.plantagent.agent.kind.furnace;

import org.jspecify.annotations.NullMarked;
