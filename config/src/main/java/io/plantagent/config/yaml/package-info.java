/** YAML with positions, so that every mistake names its place. Internal to plant-agent. */
@NullMarked
package io.plantagent.config.yaml;

import org.jspecify.annotations.NullMarked;
