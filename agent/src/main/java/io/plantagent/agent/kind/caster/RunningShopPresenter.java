package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.PageLead;
import io.plantagent.agent.kind.PageLead.TextCell;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Shows the plan that the shop follows. The last answer will not do for that: it may be advice that
 * nobody took, have no plan in it, or not exist yet after a restart.
 *
 * @param plan in ledger time
 * @param returns by stopped machine, in ledger time
 */
record RunningShopPresenter(
    List<ScheduleRow> plan,
    HeatPositions positions,
    Timetable timetable,
    Map<String, Double> returns,
    boolean shadow)
    implements AnswerPresenter {
  private static final double SHORTEST_CHART_MINUTES = 60;
  private static final double LONGEST_CHART_MINUTES = 8 * 60;
  private static final double WORK_SCALE_HOURS = 48;

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    CasterDetails details = CasterDetails.of(last);
    if (plan.isEmpty() && !details.rows().isEmpty()) {
      // There is work, but no plan for it is in force yet.
      return Optional.empty();
    }
    double hours = endOf(fromNow()) / 60;
    return Optional.of(
        new KeyIndicator(
            Message.of("shop.workLeft"),
            "h",
            hours,
            null,
            new Range(0, Math.max(WORK_SCALE_HOURS, hours)),
            !details.setbacksOrNone().isEmpty()));
  }

  @Override
  public Optional<PageLead> lead(Map<String, Double> inputs, Map<String, Double> setpoints) {
    Shop shop = positions.model.shop();
    Set<String> stopped =
        CasterSignalNames.down(shop, inputs).stream().map(shop::nameOf).collect(Collectors.toSet());
    Map<String, ScheduleRow> next = MachineOrders.next(inBook(), positions);
    List<Message> headers =
        new ArrayList<>(
            List.of(
                Message.of("shop.now"),
                Message.of("shop.nextHeat"),
                Message.of("shop.cast"),
                Message.of("shop.starts")));
    if (!stopped.isEmpty()) {
      headers.add(Message.of("timetable.expectedBack"));
    }
    return Optional.of(
        new PageLead(
            List.of(chart(shop, stopped)),
            Message.of("shop.machines"),
            headers,
            CasterSignalNames.machines(shop).keySet().stream()
                .map(machine -> row(machine, stopped, Optional.ofNullable(next.get(machine))))
                .toList()));
  }

  @Override
  public Optional<Double> clock(Map<String, Double> inputs) {
    return Optional.ofNullable(inputs.get(CasterSignalNames.CLOCK));
  }

  private ReportFigure chart(Shop shop, Set<String> stopped) {
    List<ScheduleRow> rows = fromNow();
    double end = Math.min(LONGEST_CHART_MINUTES, Math.max(SHORTEST_CHART_MINUTES, endOf(rows)));
    // Of the whole plan, so that a cast keeps its colour when the one before it ends.
    List<ScheduleRow> pourings =
        ScheduleRow.pourings(shop, inBook()).stream()
            .map(row -> row.shifted(-positions.now))
            .toList();
    GanttChart gantt = new GanttChart(shop, timetable, rows, pourings);
    Message caption =
        rows.isEmpty()
            ? Message.of("shop.noPlan")
            : Message.of("shop.caption").then(gantt.latenessLegend());
    return new ReportFigure(
        shadow ? Message.of("shop.shadowPlan") : Message.of("shop.planInForce"),
        gantt.draw(0, end, stopped),
        caption);
  }

  private PageLead.Row row(String machine, Set<String> stopped, Optional<ScheduleRow> next) {
    return new PageLead.Row(
        machine,
        null,
        Set.of(
            CasterSignalNames.AVAILABLE + machine,
            CasterSignalNames.BACK + machine,
            CasterSignalNames.BACK_IN + machine,
            CasterSignalNames.HEAT + machine,
            CasterSignalNames.SINCE + machine,
            CasterSignalNames.LEFT + machine),
        List.of(
            stopped.contains(machine)
                ? new TextCell(Message.of("shop.stopped"), true)
                : TextCell.of(workOf(machine)),
            TextCell.of(
                next.map(row -> Message.text(row.heat())).orElse(Message.of("shop.noNextHeat"))),
            TextCell.of(next.map(row -> Message.text(row.cast())).orElse(Message.EMPTY)),
            next.map(this::startOf).orElse(TextCell.EMPTY),
            stopped.contains(machine) ? returnOf(machine) : TextCell.EMPTY));
  }

  private PageLead.Cell returnOf(String machine) {
    Double back = returns.get(machine);
    return new PageLead.EntryCell(
        back == null
            ? Message.of("timetable.notKnown")
            : Message.of("shop.startsIn", (long) Math.ceil(back - positions.now)),
        List.of(CasterSignalNames.BACK_IN + machine, CasterSignalNames.BACK + machine));
  }

  private Message workOf(String machine) {
    if (positions.hasUnlistedHeat(machine)) {
      return Message.of("shop.unlistedHeat");
    }
    return positions.onMachines().entrySet().stream()
        .filter(on -> on.getValue().machine().equals(machine))
        .findFirst()
        .map(
            on ->
                Message.of(
                    "shop.heatFor",
                    on.getKey(),
                    Math.max(0, Math.round(positions.now - on.getValue().since()))))
        .orElse(Message.of("shop.noHeat"));
  }

  private TextCell startOf(ScheduleRow row) {
    long minutes = Math.round(row.start() - positions.now);
    return minutes < -positions.model.leeway().tolerance()
        ? new TextCell(Message.of("shop.late", -minutes), true)
        : TextCell.of(
            minutes <= 0 ? Message.of("shop.startsNow") : Message.of("shop.startsIn", minutes));
  }

  private List<ScheduleRow> inBook() {
    return plan.stream().filter(row -> positions.heat(row).isPresent()).toList();
  }

  private List<ScheduleRow> fromNow() {
    return inBook().stream()
        .filter(row -> !positions.isOver(row))
        .map(row -> row.shifted(-positions.now))
        .toList();
  }

  private static double endOf(List<ScheduleRow> rows) {
    return Math.max(0, rows.stream().mapToDouble(ScheduleRow::end).max().orElse(0));
  }
}
