/** The {@code sinter} kind. */
@NullMarked
package io.plantagent.agent.sinter;

import org.jspecify.annotations.NullMarked;
