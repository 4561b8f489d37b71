/** What the simulator is to play: its plants, extra tags, security and faults. */
@NullMarked
package io.plantagent.config.scenario;

import org.jspecify.annotations.NullMarked;
