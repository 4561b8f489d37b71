/** The console's HTTP server, pages and API. */
@NullMarked
package io.plantagent.agent.console;

import org.jspecify.annotations.NullMarked;
