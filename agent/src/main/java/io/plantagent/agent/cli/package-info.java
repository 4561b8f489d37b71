/** The command line. Its commands, flags and exit statuses are a public contract. */
@NullMarked
package io.plantagent.agent.cli;

import org.jspecify.annotations.NullMarked;
