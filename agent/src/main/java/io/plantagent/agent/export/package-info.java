/** A historian's export, read under a loop's own names. */
@NullMarked
package io.plantagent.agent.export;

import org.jspecify.annotations.NullMarked;
