package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.report.ChartAxis;
import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.SvgShapes;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.Downtime;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Stage;
import io.plantagent.solvers.caster.Timetable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A span of a schedule, with a lane for each machine and a colour for each cast. */
final class GanttChart {
  private static final double WIDTH = 760;
  private static final double LANE = 20;
  private static final double BAR = 15;
  private static final double TOP = 4;
  private static final double LETTER = 7;
  private static final int LONGEST_LABEL = 20;

  private final Shop shop;
  private final Timetable timetable;
  private final Map<String, Integer> lanes = new HashMap<>();
  private final Map<String, String> colours = new HashMap<>();
  private final Map<String, Heat> heats = new HashMap<>();
  private final Map<String, Machine> machines;
  private final List<ScheduleRow> rows;

  /** Each cast's time on its caster, by start. */
  private final List<ScheduleRow> pourings;

  private final double left;

  GanttChart(Shop shop, Timetable timetable, List<ScheduleRow> rows, List<ScheduleRow> pourings) {
    this.shop = shop;
    this.timetable = timetable;
    this.rows = rows;
    this.pourings = pourings;
    machines = CasterSignalNames.machines(shop);
    machines.keySet().forEach(name -> lanes.put(name, lanes.size()));
    // In pouring order, so that casts which share the shop differ in colour.
    pourings.forEach(
        pouring -> colours.putIfAbsent(pouring.cast(), SvgShapes.colour(colours.size())));
    shop.casts().forEach(cast -> cast.heats().forEach(heat -> heats.put(heat.name(), heat)));
    left =
        14
            + LETTER
                * machines.keySet().stream().mapToInt(name -> label(name).length()).max().orElse(0);
  }

  EscapedMarkup draw(double from, double to) {
    return draw(from, to, Set.of());
  }

  /** The lanes of the {@code stopped} machines are marked. */
  EscapedMarkup draw(double from, double to, Set<String> stopped) {
    ChartAxis axis = new ChartAxis(from, Math.max(to, from + 1), left, WIDTH - 20);
    double bottom = TOP + LANE * lanes.size();
    List<EscapedMarkup> parts = new ArrayList<>();
    for (double tick : axis.ticks(8)) {
      parts.add(SvgShapes.line("grid", axis.place(tick), TOP, axis.place(tick), bottom + 4));
      parts.add(SvgShapes.text(axis.label(tick), axis.place(tick), bottom + 17, "middle"));
    }
    machines
        .keySet()
        .forEach(name -> parts.add(SvgShapes.text(label(name), left - 8, top(name) + 12, "end")));
    timetable.stops().forEach(stop -> addStop(parts, stop, axis));
    for (String machine : stopped) {
      if (timetable.stops().stream()
          .anyMatch(stop -> stop.from() < 0 && shop.nameOf(stop.machine()).equals(machine))) {
        continue;
      }
      Message word = Message.of("shop.stopped");
      parts.add(SvgShapes.box("band", left, top(machine), WIDTH - 20 - left, BAR, word));
      parts.add(SvgShapes.text(word, (left + WIDTH) / 2, top(machine) + 12, "middle"));
    }
    rows.stream()
        .filter(row -> row.end() > from && row.start() < to)
        .forEach(row -> addStay(parts, row, axis));
    pourings.forEach(pouring -> addName(parts, pouring, pouring.cast(), axis));
    String casters = shop.stages().get(shop.casterStage()).name();
    rows.stream()
        .filter(row -> !row.stage().equals(casters))
        .forEach(row -> addName(parts, row, row.heat(), axis));
    parts.add(
        SvgShapes.text(
            Message.of("caster.minutesAxis"), (left + WIDTH) / 2, bottom + 33, "middle"));
    return SvgShapes.picture(
        WIDTH,
        bottom + 40,
        Message.of("caster.chartDescription", TextFormat.number(from), TextFormat.number(to)),
        parts);
  }

  /** Empty if no heat is late. */
  Message latenessLegend() {
    return timetable.lateness(shop, ScheduleRow.stays(shop, rows)) > 0
        ? Message.of("timetable.lateLegend")
        : Message.EMPTY;
  }

  private void addStop(List<EscapedMarkup> parts, Downtime stop, ChartAxis axis) {
    double x = axis.place(Math.max(stop.from(), axis.low()));
    double width = axis.place(Math.min(stop.until(), axis.high())) - x;
    String machine = shop.nameOf(stop.machine());
    if (width > 0) {
      parts.add(
          SvgShapes.box(
              "band",
              x,
              top(machine),
              width,
              BAR,
              Message.of(
                  "timetable.stopTip",
                  machine,
                  tenths(Math.max(0, stop.from())),
                  tenths(stop.until()))));
    }
    if (width > 8 * LETTER) {
      parts.add(
          SvgShapes.text(Message.of("shop.stopped"), x + width / 2, top(machine) + 12, "middle"));
    }
  }

  /** A line under a heat that leaves its caster late. */
  private void addLateness(List<EscapedMarkup> parts, ScheduleRow row, ChartAxis axis) {
    double late = row.end() - timetable.due().getOrDefault(row.heat(), row.end());
    if (late > 0 && requireNonNull(machines.get(row.machineName())).stage() == shop.casterStage()) {
      double x = axis.place(Math.max(row.start(), axis.low()));
      parts.add(
          SvgShapes.box(
              "late",
              x,
              top(row.machineName()) + BAR + 1,
              Math.max(0.3, axis.place(Math.min(row.end(), axis.high())) - x - 1),
              3,
              Message.of("timetable.lateTip", row.heat(), tenths(late))));
    }
  }

  private void addStay(List<EscapedMarkup> parts, ScheduleRow row, ChartAxis axis) {
    double done =
        Math.min(
            row.end(),
            row.start()
                + requireNonNull(heats.get(row.heat()))
                    .minutesOn(requireNonNull(machines.get(row.machineName()))));
    Message tip =
        Message.of(
            "caster.stayTip",
            row.heat(),
            row.cast(),
            row.machineName(),
            tenths(row.start()),
            tenths(row.end()));
    addBar(parts, row, axis, row.start(), done, BAR, tip);
    addLateness(parts, row, axis);
    addBar(
        parts,
        row,
        axis,
        done,
        row.end(),
        BAR / 3,
        Message.of("caster.heldTip", tip, tenths(done)));
  }

  private void addBar(
      List<EscapedMarkup> parts,
      ScheduleRow row,
      ChartAxis axis,
      double from,
      double to,
      double height,
      Message tip) {
    double x = axis.place(Math.max(from, axis.low()));
    double width = axis.place(Math.min(to, axis.high())) - x;
    if (width > 0.05) {
      // A hairline parts one heat from the next.
      parts.add(
          SvgShapes.box(
              "bar " + colours.get(row.cast()),
              x,
              top(row.machineName()) + (BAR - height) / 2,
              Math.max(0.3, width - Math.min(0.8, width / 8)),
              height,
              tip));
    }
  }

  private void addName(List<EscapedMarkup> parts, ScheduleRow row, String name, ChartAxis axis) {
    double from = axis.place(Math.max(row.start(), axis.low()));
    double to = axis.place(Math.min(row.end(), axis.high()));
    if (to - from >= LETTER * name.length() + 6) {
      parts.add(
          EscapedMarkup.tag(
                  "text", "x", from + 3, "y", top(row.machineName()) + 12, "pointer-events", "none")
              .with(EscapedMarkup.tag("tspan", "fill", "#fff", "font-weight", "600").text(name)));
    }
  }

  private static String tenths(double minutes) {
    return TextFormat.number(Math.rint(minutes * 10) / 10);
  }

  private double top(String machine) {
    return TOP + LANE * requireNonNull(lanes.get(machine)) + (LANE - BAR) / 2;
  }

  private String label(String machine) {
    Stage stage = shop.stages().get(requireNonNull(machines.get(machine)).stage());
    String name = stage.machines() == 1 ? stage.name() : machine;
    return name.length() > LONGEST_LABEL
        ? "…" + name.substring(name.length() - LONGEST_LABEL + 1)
        : name;
  }
}
