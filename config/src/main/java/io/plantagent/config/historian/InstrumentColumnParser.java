package io.plantagent.config.historian;

import io.plantagent.config.table.TableColumn;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A column of an instrument's values, where a historian writes words such as Bad in the gaps. */
public final class InstrumentColumnParser {
  /** Some historians write the largest float for no value. */
  private static final double LARGEST = 1e15;

  private static final int MOST_NAMED = 5;
  private static final int LONGEST_NAMED = 30;

  private final double[] values;
  private final int skipped;

  private InstrumentColumnParser(double[] values, int skipped) {
    this.values = values;
    this.skipped = skipped;
  }

  /** Warns once of the cells that it skips. A column with no number at all is a mistake. */
  public static InstrumentColumnParser read(TableColumn column, TimeOrderedRows timeOrderedRows) {
    double[] values = new double[timeOrderedRows.size()];
    Map<String, Integer> words = new LinkedHashMap<>();
    int skipped = 0;
    int first = Integer.MAX_VALUE;
    for (int place = 0; place < values.length; place++) {
      int row = timeOrderedRows.row(place);
      values[place] = column.numberOrNaN(row);
      if (!(Math.abs(values[place]) < LARGEST)) {
        values[place] = Double.NaN;
        skipped++;
        first = Math.min(first, row);
        String word = column.isBlank(row) ? "blank" : column.text(row);
        boolean named =
            word.length() <= LONGEST_NAMED
                && (words.size() < MOST_NAMED || words.containsKey(word));
        words.merge(named ? word : "other", 1, Integer::sum);
      }
    }
    if (skipped == values.length) {
      column.complain(
          first,
          "No cell of this column is a number. Check columns in the model, and take any unit out of"
              + " the cells.");
    } else if (skipped > 0) {
      String counts =
          words.entrySet().stream()
              .map(word -> word.getValue() + " " + word.getKey())
              .collect(Collectors.joining(", "));
      column.warn(
          first,
          "Cells skipped for holding no reading: "
              + skipped
              + " of "
              + values.length
              + " ("
              + counts
              + ").");
    }
    return new InstrumentColumnParser(values, skipped);
  }

  /** NaN where the cell was skipped. */
  public double at(int place) {
    return values[place];
  }

  public int skipped() {
    return skipped;
  }
}
