/** What the console's templates are given to show. */
@NullMarked
package io.plantagent.agent.screen;

import org.jspecify.annotations.NullMarked;
