/** The {@code caster} kind. */
@NullMarked
package io.plantagent.agent.kind.caster;

import org.jspecify.annotations.NullMarked;
