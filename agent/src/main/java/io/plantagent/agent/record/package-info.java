/** What goes on record, and the journal as a loop sees it. Stored names never change. */
@NullMarked
package io.plantagent.agent.record;

import org.jspecify.annotations.NullMarked;
