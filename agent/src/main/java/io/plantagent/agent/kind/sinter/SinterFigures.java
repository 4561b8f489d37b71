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
              Message.of("sinter.clashTitle"),
              EscapedMarkup.table(SinterTables.clash(answer)),
              Message.of("sinter.clashCaption")));
    }
    if (!answer.status().isAnswer()) {
      return List.of();
    }
    MixBalance mix = now.mix(answer.outputs());
    BlendDetails details = BlendDetails.of(answer);
    return Stream.of(
            now.model().materialsTable().hasIron()
                ? Optional.of(front(now.model(), mix, details))
                : Optional.<ReportFigure>empty(),
            Optional.of(blend(now, mix)),
            bands(now.model(), mix),
            bins(now, mix),
            unused(now, details))
        .flatMap(Optional::stream)
        .toList();
  }

  private static ReportFigure front(SinterModel model, MixBalance mix, BlendDetails details) {
    List<XyChart.Point> points =
        details.front().stream()
            .map(point -> new XyChart.Point(point.tfe(), point.cost()))
            .toList();
    XyChart chart =
        new XyChart(Message.of("sinter.ironAxis"), Message.of("sinter.costAxis", model.tonne()))
            .dots(Message.of("sinter.front"), points)
            .mark(
                Message.of("sinter.chosenBlend"),
                new XyChart.Point(mix.grade(Material.IRON), mix.cost()));
    boolean proved = Boolean.TRUE.equals(details.complete());
    return new ReportFigure(
        Message.of("sinter.frontTitle"),
        chart.draw(),
        proved ? Message.of("sinter.frontProved") : Message.of("sinter.frontFound"));
  }

  private static ReportFigure blend(CurrentBlendProblem now, MixBalance mix) {
    List<String> groups = now.model().materialsTable().groups();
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
        Message.of("sinter.blendTitle"),
        SvgShapes.picture(
            WIDTH, 6 + used.size() * ROW, Message.of("sinter.blendDescription"), parts),
        !now.model().materialsTable().hasIron()
            ? Message.of(
                "blend.mixMakesProduct",
                TextFormat.number(mix.wetTonnes(), 4),
                TextFormat.number(mix.sinterTonnes(), 4))
            : Message.of(
                "sinter.mixMakesSinter",
                TextFormat.number(mix.wetTonnes(), 4),
                TextFormat.number(mix.sinterTonnes(), 4)));
  }

  private static String shortened(String label) {
    return label.codePointCount(0, label.length()) <= LONGEST_LABEL
        ? label
        : label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
  }

  private static Optional<ReportFigure> bands(SinterModel model, MixBalance mix) {
    List<RangeGaugeChart.Row> rows = new ArrayList<>();
    for (SinterModel.Band band : model.bands()) {
      double level = mix.level(band.kind(), band.subject());
      if (Double.isFinite(level)) {
        Message name =
            band.kind() == Limit.Kind.GROUP
                ? Message.of("sinter.group", band.subject())
                : Message.text(shortened(band.subject()));
        rows.add(
            new RangeGaugeChart.Row(
                name, band.range(), level, LimitMessages.amount(band.kind(), level)));
      }
    }
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ReportFigure(
                Message.of("sinter.chemistryTitle"),
                RangeGaugeChart.draw(rows),
                model.materialsTable().hasIron()
                        && model.bands().stream()
                            .noneMatch(
                                band ->
                                    band.kind() == Limit.Kind.PROPERTY
                                        || band.kind() == Limit.Kind.MOISTURE)
                    ? Message.of("sinter.chemistryCaption")
                    : Message.of("blend.chemistryCaption")));
  }

  private static Optional<ReportFigure> bins(CurrentBlendProblem now, MixBalance mix) {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    Message.of("sinter.binHeader"),
                    Message.of("sinter.weightHeader"),
                    Message.of("sinter.feedHeader"),
                    Message.of("sinter.hoursHeader"))));
    for (Limit bin : now.problem().limits()) {
      if (bin.kind() == Limit.Kind.BIN && mix.feed(bin.subject()) > 0) {
        double feed = mix.feed(bin.subject());
        double stock = Math.max(0, bin.value() - now.model().binReserveTonnes());
        rows.add(List.of(bin.subject(), tenths(bin.value()), tenths(feed), tenths(stock / feed)));
      }
    }
    return rows.size() == 1
        ? Optional.empty()
        : Optional.of(
            new ReportFigure(
                Message.of("sinter.binsTitle"),
                EscapedMarkup.table(rows),
                Message.of("sinter.binsMustLast", Durations.format(now.model().horizon()))));
  }

  private static double tenths(double value) {
    return Math.rint(value * 10) / 10;
  }

  private static Optional<ReportFigure> unused(CurrentBlendProblem now, BlendDetails details) {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    Message.of("sinter.materialHeader"),
                    Message.of("sinter.priceHeader"),
                    Message.of("sinter.breakEvenHeader"),
                    Message.of("sinter.cutHeader"))));
    for (Material material : now.problem().materials()) {
      details
          .breakEvenPrice(material.name())
          .ifPresent(
              price ->
                  rows.add(
                      List.of(material.name(), material.price(), price, material.price() - price)));
    }
    List<String> names = details.shutOut();
    Message shutOut =
        names == null || names.isEmpty()
            ? Message.EMPTY
            : Message.of("sinter.shutOut", Message.list(names));
    return rows.size() == 1 && shutOut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ReportFigure(
                Message.of("sinter.leftOutTitle"),
                rows.size() == 1 ? EscapedMarkup.text("") : EscapedMarkup.table(rows),
                Message.of("sinter.wetTonnePrices").then(shutOut)));
  }
}
