/** Tables as spreadsheets, historians and people write them. Internal to plant-agent. */
@NullMarked
package io.plantagent.config.table;

import org.jspecify.annotations.NullMarked;
