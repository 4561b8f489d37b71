/** Checks a plant file against its live servers, and writes nothing. */
@NullMarked
package io.plantagent.agent.cli.check;

import org.jspecify.annotations.NullMarked;
