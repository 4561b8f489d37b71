/** Who may use the console: users, passwords, sessions and throttles. */
@NullMarked
package io.plantagent.agent.console.auth;

import org.jspecify.annotations.NullMarked;
