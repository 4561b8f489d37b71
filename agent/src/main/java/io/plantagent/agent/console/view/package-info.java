/** What the console's templates are given to show. */
@NullMarked
package io.plantagent.agent.console.view;

import org.jspecify.annotations.NullMarked;
