/** Checks a plant file against its live servers, and writes nothing. */
@NullMarked
package io.plantagent.agent.survey;

import org.jspecify.annotations.NullMarked;
