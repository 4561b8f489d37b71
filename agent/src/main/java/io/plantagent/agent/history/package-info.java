/** Work on the past: a historian's exports, calibration, backtests and the replay of decisions. */
@NullMarked
package io.plantagent.agent.history;

import org.jspecify.annotations.NullMarked;
