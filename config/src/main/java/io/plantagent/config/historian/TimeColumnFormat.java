package io.plantagent.config.historian;

import io.plantagent.config.table.TableColumn;
import java.util.Optional;

/** One way of writing times. Each method gives seconds by row, or empty after a mistake. */
interface TimeColumnFormat {
  /** NaN for a cell that is no time. */
  Optional<double[]> read();

  /** Another column of the table, on the scale of {@code own}, which {@link #read} gave. */
  Optional<double[]> readBeside(TableColumn other, double[] own);
}
