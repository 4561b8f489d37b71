/** An answer as one self-contained HTML page. */
@NullMarked
package io.plantagent.agent.report;

import org.jspecify.annotations.NullMarked;
