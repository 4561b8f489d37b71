package io.plantagent.config.historian;

import io.plantagent.config.table.Column;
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
final class Timestamps {
  private static final double DAY = 86_400;
  private static final double HOUR = 3600;

  private final Column column;
  private final @Nullable ZoneId zone;
  private final double[] clock;
  private final double[] offsets;
  private LocalDate firstDay = LocalDate.EPOCH;
  private boolean dated;

  Timestamps(Column column, int size, @Nullable ZoneId zone) {
    this.column = column;
    this.zone = zone;
    this.clock = new double[size];
    this.offsets = new double[size];
  }

  /** NaN for a cell that is no time; empty after recording a mistake. */
  Optional<double[]> read(IntFunction<String> cell, @Nullable DateOrder chosen) {
    Map<String, Optional<WrittenDate>> parsed = new HashMap<>();
    Map<WrittenDate, Integer> doubtful = new LinkedHashMap<>();
    @Nullable WrittenDate[] dates = new WrittenDate[clock.length];
    for (int row = 0; row < clock.length; row++) {
      Stamp stamp = Stamp.parse(cell.apply(row)).orElse(new Stamp("", Double.NaN, Double.NaN));
      WrittenDate date = parsed.computeIfAbsent(stamp.date(), WrittenDate::parse).orElse(null);
      dates[row] = date;
      clock[row] = date == null && !stamp.date().isEmpty() ? Double.NaN : stamp.secondOfDay();
      offsets[row] = stamp.offsetSeconds();
      dated |= date != null;
      if (date != null && date.order() == null) {
        doubtful.putIfAbsent(date, row);
      }
    }
    return Optional.ofNullable(chosen)
        .or(() -> Calendar.orderOf(doubtful, column))
        .filter(order -> addDays(dates, order))
        .flatMap(order -> elapsed());
  }

  private boolean addDays(@Nullable WrittenDate[] dates, DateOrder order) {
    boolean first = true;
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
      firstDay = first ? day.get() : firstDay;
      first = false;
      clock[row] += DAY * (double) (day.get().toEpochDay() - firstDay.toEpochDay());
    }
    return true;
  }

  /** Walks from old to new, since only the order tells the two halves of a repeated hour apart. */
  private Optional<double[]> elapsed() {
    double[] seconds = clock.clone();
    double last = Double.NaN;
    double days = 0;
    int[] rows = Timeline.oldestFirst(clock);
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
    LocalDateTime time = firstDay.atStartOfDay().plusSeconds((long) Math.floor(local));
    ZoneOffsetTransition change = place.getRules().getTransition(time);
    int usual = place.getRules().getOffset(time).getTotalSeconds();
    return change != null && change.isOverlap() && local - usual < last
        ? change.getOffsetAfter().getTotalSeconds()
        : usual;
  }
}
