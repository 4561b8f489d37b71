/** The plant file: servers, loops and the tags that they use. Internal to plant-agent. */
@NullMarked
package io.plantagent.config.plant;

import org.jspecify.annotations.NullMarked;
