/** Text for people: messages in each language, and numbers. Internal to plant-agent. */
@NullMarked
package io.plantagent.config.text;

import org.jspecify.annotations.NullMarked;
