/** A loop's view of the plant: the latest readings, judged by safety rule 2. */
@NullMarked
package io.plantagent.agent.loop.input;

import org.jspecify.annotations.NullMarked;
