package io.plantagent.config.historian;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.table.TableColumn;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns a column of timestamps into seconds from its first day. */
final class TimestampParser implements TimeColumnFormat {
  private static final double DAY = 86_400;
  private static final double HOUR = 3600;

  private final TableColumn column;
  private final @Nullable ZoneId zone;
  private final double[] clock;
  private final double[] offsets;
  private final IntFunction<String> cell;
  private @Nullable DateOrder knownOrder;
  private @Nullable LocalDate firstDay;
  private boolean dated;

  TimestampParser(
      TableColumn column,
      IntFunction<String> cell,
      int size,
      @Nullable ZoneId zone,
      @Nullable DateOrder chosen) {
    this.column = column;
    this.cell = cell;
    this.zone = zone;
    this.knownOrder = chosen;
    this.clock = new double[size];
    this.offsets = new double[size];
  }

  @Override
  public Optional<double[]> read() {
    return parse() ? elapsed() : Optional.empty();
  }

  /**
   * A time alone is the latest such at or before its row's, and a local one takes its row's offset.
   */
  @Override
  public Optional<double[]> readBeside(TableColumn other, double[] own) {
    TimestampParser beside =
        new TimestampParser(other, other::text, clock.length, zone, knownOrder);
    beside.firstDay = firstDay;
    if (!beside.parse()) {
      return Optional.empty();
    }
    double[] seconds = new double[clock.length];
    for (int row = 0; row < seconds.length; row++) {
      double local = beside.clock[row];
      boolean hasOffset = !Double.isNaN(beside.offsets[row]);
      if (hasOffset && zone == null && !Double.isNaN(own[row]) && Double.isNaN(offsets[row])) {
        other.complain(
            row,
            "This has an offset from UTC and the row's time has none. Set timeZone in the model.");
        return Optional.empty();
      }
      if (!dated || !beside.dated) {
        double ago = clock[row] - local;
        seconds[row] = own[row] - (ago - DAY * Math.floor(ago / DAY));
      } else if (hasOffset) {
        seconds[row] = local - beside.offsets[row];
      } else {
        seconds[row] =
            local
                - (zone == null || Double.isNaN(local)
                    ? clock[row] - own[row]
                    : offsetIn(zone, local, Double.NaN));
      }
    }
    return Optional.of(seconds);
  }

  /** Fills in the clock and the offsets; false after recording a mistake. */
  private boolean parse() {
    Map<String, Optional<WrittenDate>> parsed = new HashMap<>();
    Map<WrittenDate, Integer> doubtful = new LinkedHashMap<>();
    @Nullable WrittenDate[] dates = new WrittenDate[clock.length];
    for (int row = 0; row < clock.length; row++) {
      TimestampParts parts =
          TimestampParts.parse(cell.apply(row))
              .orElse(new TimestampParts("", Double.NaN, Double.NaN));
      WrittenDate date = parsed.computeIfAbsent(parts.date(), WrittenDate::parse).orElse(null);
      dates[row] = date;
      clock[row] = date == null && !parts.date().isEmpty() ? Double.NaN : parts.secondOfDay();
      offsets[row] = parts.offsetSeconds();
      dated |= date != null;
      if (date != null && date.order() == null) {
        doubtful.putIfAbsent(date, row);
      }
    }
    Optional<DateOrder> order =
        Optional.ofNullable(knownOrder).or(() -> DateOrderDetector.orderOf(doubtful, column));
    knownOrder = doubtful.isEmpty() ? knownOrder : order.orElse(null);
    return order.isPresent() && addDays(dates, order.get());
  }

  private boolean addDays(@Nullable WrittenDate[] dates, DateOrder order) {

    for (int row = 0; row < clock.length && dated; row++) {
      WrittenDate date = dates[row];
      if (date == null) {
        clock[row] = Double.NaN;
        continue;
      }
      Optional<LocalDate> day = date.read(order);
      if (day.isEmpty()) {
        column.complain(row, "There is no such date. Correct it, or check dateOrder in the model.");
        return false;
      }
      firstDay = firstDay == null ? day.get() : firstDay;
      clock[row] += DAY * (double) (day.get().toEpochDay() - firstDay.toEpochDay());
    }
    return true;
  }

  /** Walks from old to new, since only the order tells the two halves of a repeated hour apart. */
  private Optional<double[]> elapsed() {
    double[] seconds = clock.clone();
    double last = Double.NaN;
    double days = 0;
    int[] rows = TimeOrderedRows.oldestFirst(clock);
    for (int row : rows) {
      if (!dated) {
        days += clock[row] + days < last - DAY / 2 ? DAY : 0;
        seconds[row] += days;
      } else if (!Double.isNaN(offsets[row])) {
        seconds[row] -= offsets[row];
      } else if (zone != null) {
        seconds[row] -= offsetIn(zone, clock[row], last);
      }
      if (dated && zone == null && needsZone(row, rows[0], last)) {
        return Optional.empty();
      }
      last = seconds[row];
    }
    return Optional.of(seconds);
  }

  private boolean needsZone(int row, int firstRow, double last) {
    boolean local = Double.isNaN(offsets[row]);
    double back = last - clock[row];
    double hour = (clock[row] - DAY * Math.floor(clock[row] / DAY)) / HOUR;
    String why = "";
    if (local != Double.isNaN(offsets[firstRow])) {
      why = "Some times have an offset from UTC and some have none.";
    } else if (local && back > HOUR / 3 && back <= HOUR && (hour < 4 || hour >= 23)) {
      why = "The clock goes back here, as it does when summer time ends.";
    }
    if (!why.isEmpty()) {
      column.complain(
          row, why + " Name the zone in the model, such as timeZone: Europe/Berlin, or UTC.");
    }
    return !why.isEmpty();
  }

  private int offsetIn(ZoneId place, double local, double last) {
    LocalDateTime time =
        requireNonNull(firstDay).atStartOfDay().plusSeconds((long) Math.floor(local));
    ZoneOffsetTransition change = place.getRules().getTransition(time);
    int usual = place.getRules().getOffset(time).getTotalSeconds();
    return change != null && change.isOverlap() && local - usual < last
        ? change.getOffsetAfter().getTotalSeconds()
        : usual;
  }
}
