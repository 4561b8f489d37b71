package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.RangeGaugeChart;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.agent.report.SvgShapes;
import io.plantagent.agent.report.XyChart;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Durations;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pictures of a report on a blend. */
final class SinterFigures {
  private static final double WIDTH = 760;
  private static final double ROW = 24;
  private static final double LEFT = 150;
  private static final double LONGEST_BAR = 440;
  private static final int LONGEST_LABEL = 20;

  private SinterFigures() {}

  static List<ReportFigure> of(CurrentBlendProblem now, Answer answer) {
    if (answer.status() == Answer.Status.INFEASIBLE) {
      return List.of(
          new ReportFigure(
              Message.text("Limits that clash"),
              EscapedMarkup.table(SinterTables.clash(answer)),
              Message.text(
                  "The limits marked as clashing cannot hold together. The rows of the least change"
                      + " are needed together; each other change is enough alone.")));
    }
    if (!answer.status().isAnswer()) {
      return List.of();
    }
    MixBalance mix = now.mix(answer.outputs());
    return Stream.of(
            Optional.of(front(now.recipe(), mix, answer)),
            Optional.of(blend(now, mix)),
            bands(now.recipe(), mix),
            bins(now, mix),
            unused(now, answer))
        .flatMap(Optional::stream)
        .toList();
  }

  private static ReportFigure front(SinterModel sinterModel, MixBalance mix, Answer answer) {
    List<XyChart.Point> points =
        answer.list("front").stream()
            .map(
                point ->
                    new XyChart.Point(Answer.number(point, "tfe"), Answer.number(point, "cost")))
            .toList();
    XyChart chart =
        new XyChart(
                Message.text("TFe (% of the sinter)"), Message.text("cost " + sinterModel.tonne()))
            .dots(Message.text("front"), points)
            .mark(
                Message.text("chosen blend"),
                new XyChart.Point(mix.grade(Material.IRON), mix.cost()));
    boolean proved = Boolean.TRUE.equals(answer.details().get("complete"));
    return new ReportFigure(
        Message.text("Cost against iron"),
        chart.draw(),
        Message.text(
            "Each point is the cheapest blend "
                + (proved ? "" : "found ")
                + "with that much iron. Set tfeTarget to choose another."));
  }

  private static ReportFigure blend(CurrentBlendProblem now, MixBalance mix) {
    List<String> groups = now.recipe().materialsTable().groups();
    List<Material> used =
        now.problem().materials().stream()
            .filter(material -> mix.feed(material.name()) > 0)
            .sorted(
                Comparator.<Material>comparingInt(material -> groups.indexOf(material.group()))
                    .thenComparingDouble(material -> -mix.feed(material.name())))
            .toList();
    double most = Collections.max(mix.feeds().values());
    List<EscapedMarkup> parts = new ArrayList<>();
    for (int i = 0; i < used.size(); i++) {
      Material material = used.get(i);
      double feed = mix.feed(material.name());
      double length = Math.max(1, LONGEST_BAR * feed / most);
      double y = 4 + i * ROW;
      String group = material.group().isEmpty() ? "" : ", " + shortened(material.group());
      parts.add(SvgShapes.text(shortened(material.name()), LEFT - 14, y + 13, "end"));
      parts.add(
          SvgShapes.box(
              "bar " + SvgShapes.colour(Math.max(0, groups.indexOf(material.group()))),
              LEFT,
              y,
              length,
              17,
              material.name()));
      parts.add(
          SvgShapes.text(
              TextFormat.number(100 * feed / mix.wetTonnes(), 3)
                  + "%, "
                  + TextFormat.number(feed, 4)
                  + " t/h"
                  + group,
              LEFT + length + 8,
              y + 13,
              "start"));
    }
    return new ReportFigure(
        Message.text("The blend"),
        SvgShapes.picture(
            WIDTH, 6 + used.size() * ROW, "Each material's share of the wet mix", parts),
        Message.text(
            TextFormat.number(mix.wetTonnes(), 4)
                + " t/h of wet mix make "
                + TextFormat.number(mix.sinterTonnes(), 4)
                + " t/h of sinter."));
  }

  private static String shortened(String label) {
    return label.codePointCount(0, label.length()) <= LONGEST_LABEL
        ? label
        : label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
  }

  private static Optional<ReportFigure> bands(SinterModel sinterModel, MixBalance mix) {
    List<RangeGaugeChart.Row> rows = new ArrayList<>();
    for (SinterModel.Band band : sinterModel.bands()) {
      double level = mix.level(band.kind(), band.subject());
      if (Double.isFinite(level)) {
        String name = band.subject() + (band.kind() == Limit.Kind.GROUP ? " group" : "");
        rows.add(
            new RangeGaugeChart.Row(
                Message.text(name), band.range(), level, LimitMessages.amount(band.kind(), level)));
      }
    }
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ReportFigure(
                Message.text("Chemistry against its limits"),
                RangeGaugeChart.draw(rows),
                Message.text("Assays are per cents of the sinter, and groups of the wet mix.")));
  }

  private static Optional<ReportFigure> bins(CurrentBlendProblem now, MixBalance mix) {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(List.of("Bin", "Weight (t)", "Feed (t/h)", "Hours above its reserve")));
    for (Limit bin : now.problem().limits()) {
      if (bin.kind() == Limit.Kind.BIN && mix.feed(bin.subject()) > 0) {
        double feed = mix.feed(bin.subject());
        double stock = Math.max(0, bin.value() - now.recipe().binReserveTonnes());
        rows.add(List.of(bin.subject(), tenths(bin.value()), tenths(feed), tenths(stock / feed)));
      }
    }
    return rows.size() == 1
        ? Optional.empty()
        : Optional.of(
            new ReportFigure(
                Message.text("Bins in use"),
                EscapedMarkup.table(rows),
                Message.text(
                    "Each must last "
                        + Durations.format(now.recipe().horizon())
                        + " above its reserve.")));
  }

  private static double tenths(double value) {
    return Math.rint(value * 10) / 10;
  }

  private static Optional<ReportFigure> unused(CurrentBlendProblem now, Answer answer) {
    List<List<Object>> rows =
        new ArrayList<>(List.of(List.of("Material", "Price", "Comes in below", "Cut needed")));
    for (Material material : now.problem().materials()) {
      SinterTables.breakEven(answer, material.name())
          .ifPresent(
              price ->
                  rows.add(
                      List.of(material.name(), material.price(), price, material.price() - price)));
    }
    String shutOut =
        answer.details().get("shutOut") instanceof List<?> names && !names.isEmpty()
            ? " The limits shut out "
                + names.stream().map(Object::toString).collect(Collectors.joining(", "))
                + " at any price."
            : "";
    return rows.size() == 1 && shutOut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ReportFigure(
                Message.text("Materials left out"),
                rows.size() == 1 ? EscapedMarkup.text("") : EscapedMarkup.table(rows),
                Message.text("Prices are of a wet tonne." + shutOut)));
  }
}
