package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.SearchSetup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The details of a shop's answer. Only a loop's answer has the setbacks, the clock and the basis,
 * and an answer with no schedule has no field at all.
 *
 * @param clock the moment from which the schedule counts its minutes, in seconds on the shop's
 *     clock
 * @param basis as in {@link CasterLoopState}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record CasterDetails(
    @Nullable List<Row> schedule,
    @Nullable List<SetbackDetails> setbacks,
    @Nullable Double clock,
    @Nullable String basis,
    @Nullable List<SearchSetup.CurvePoint> convergence) {
  static final CasterDetails NONE = new CasterDetails(null, null, null, null, null);

  /** A {@link ScheduleRow} whose whole minutes are written without a point. */
  record Row(String cast, String heat, String stage, int machine, Number start, Number end) {
    static Row of(ScheduleRow row) {
      return new Row(
          row.cast(),
          row.heat(),
          row.stage(),
          row.machine(),
          ScheduleRow.plain(row.start()),
          ScheduleRow.plain(row.end()));
    }

    ScheduleRow toScheduleRow() {
      return new ScheduleRow(cast, heat, stage, machine, start.doubleValue(), end.doubleValue());
    }
  }

  static CasterDetails of(Answer answer) {
    return answer.detailsAs(CasterDetails.class);
  }

  List<ScheduleRow> rows() {
    return schedule == null ? List.of() : schedule.stream().map(Row::toScheduleRow).toList();
  }

  List<SetbackDetails> setbacksOrNone() {
    return setbacks == null ? List.of() : setbacks;
  }

  /** The clock of a loop's answer. */
  double clockSeconds() {
    return requireNonNull(clock, "clock");
  }
}
