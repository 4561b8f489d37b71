/** The journal in an embedded H2 database. */
@NullMarked
package io.plantagent.agent.journal;

import org.jspecify.annotations.NullMarked;
