/** What a trial measures and expects. */
@NullMarked
package io.plantagent.agent.score;

import org.jspecify.annotations.NullMarked;
