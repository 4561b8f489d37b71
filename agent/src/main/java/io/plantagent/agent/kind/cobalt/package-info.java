/** The {@code cobalt} kind: zinc dust for cobalt removal. */
@NullMarked
package io.plantagent.agent.kind.cobalt;

import org.jspecify.annotations.NullMarked;
