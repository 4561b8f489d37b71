/** The {@code caster} kind. */
@NullMarked
package io.plantagent.agent.caster;

import org.jspecify.annotations.NullMarked;
