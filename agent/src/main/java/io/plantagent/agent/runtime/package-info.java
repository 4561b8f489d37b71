/** The running agent: a plant's loops on real threads, links and clocks. */
@NullMarked
package io.plantagent.agent.runtime;

import org.jspecify.annotations.NullMarked;
