/** The {@code sinter} kind. */
@NullMarked
package io.plantagent.agent.kind.sinter;

import org.jspecify.annotations.NullMarked;
