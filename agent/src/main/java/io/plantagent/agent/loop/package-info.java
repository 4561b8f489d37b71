/** One loop: when it decides, and what each mode does with a decision. It owns no thread. */
@NullMarked
package io.plantagent.agent.loop;

import org.jspecify.annotations.NullMarked;
