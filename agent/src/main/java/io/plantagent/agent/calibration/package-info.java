/** What a kind supplies to have its model fitted to an export. */
@NullMarked
package io.plantagent.agent.calibration;

import org.jspecify.annotations.NullMarked;
