/** What a kind of process supplies, so that the commands and the loops need know none by name. */
@NullMarked
package io.plantagent.agent.kind;

import org.jspecify.annotations.NullMarked;
