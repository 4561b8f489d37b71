/** How commands reach the journal: through the running agent's socket, or else directly. */
@NullMarked
package io.plantagent.agent.cli.admin;

import org.jspecify.annotations.NullMarked;
