/** What the console keeps watch over: trends, alarms and running totals. */
@NullMarked
package io.plantagent.agent.console.monitor;

import org.jspecify.annotations.NullMarked;
