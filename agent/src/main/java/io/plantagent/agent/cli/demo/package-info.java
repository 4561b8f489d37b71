/** A simulated plant with an agent on a copy of its plant file, for demo and simulate. */
@NullMarked
package io.plantagent.agent.cli.demo;

import org.jspecify.annotations.NullMarked;
