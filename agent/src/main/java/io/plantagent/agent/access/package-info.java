/** Who may use the console: users, passwords, sessions and throttles. */
@NullMarked
package io.plantagent.agent.access;

import org.jspecify.annotations.NullMarked;
