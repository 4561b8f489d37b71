/** What a loop would have advised over an export, against what was done. */
@NullMarked
package io.plantagent.agent.backtest;

import org.jspecify.annotations.NullMarked;
