package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kind.cobalt.CobaltSignalNames.orp;
import static io.plantagent.agent.kind.cobalt.CobaltSignalNames.zinc;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.agent.report.SvgShapes;
import io.plantagent.agent.report.XyChart;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import java.util.ArrayList;
import java.util.List;

/** The reactors in a row, with what each is set to, takes out and uses. */
final class ReactorTrainFigure {
  private static final int MOST_DRAWN = 6;
  private static final double WIDTH = 760;
  private static final double PIPE = 62;
  private static final double TOP = 24;
  private static final double TANK = 90;

  private ReactorTrainFigure() {}

  static List<ReportFigure> of(Question question, Answer answer) {
    if (answer.status() == Answer.Status.REFUSED) {
      return List.of();
    }
    List<CobaltDetails.ReactorDetails> reactors = answer.detailsAs(CobaltDetails.class).reactors();
    double inlet = reactors.get(0).outletCobalt() + reactors.get(0).removed();
    Message title = Message.of("cobalt.trainTitle");
    Message caption =
        Message.of("cobalt.trainCaption", TextFormat.number(question.input("target"), 3));
    return List.of(
        reactors.size() <= MOST_DRAWN
            ? new ReportFigure(
                title,
                tanks(inlet, reactors, answer),
                caption.then(Message.of("cobalt.tanksCaption")))
            : new ReportFigure(title, profile(inlet, reactors), caption));
  }

  private static EscapedMarkup tanks(
      double inlet, List<CobaltDetails.ReactorDetails> reactors, Answer answer) {
    double pitch = (WIDTH - PIPE) / reactors.size();
    double width = Math.min(pitch - PIPE, 110);
    double middle = TOP + TANK / 2;
    List<EscapedMarkup> parts =
        new ArrayList<>(List.of(SvgShapes.line("line s8", 0, middle, WIDTH, middle)));
    double pipe = (WIDTH - reactors.size() * width) / (reactors.size() + 1);
    parts.addAll(concentration(inlet, pipe / 2));
    for (int i = 0; i < reactors.size(); i++) {
      double left = pipe + i * (width + pipe);
      double centre = left + width / 2;
      double removal = reactors.get(i).removal();
      Message removes = Message.of("cobalt.removes", Math.round(100 * removal));
      parts.add(SvgShapes.text(Message.of("cobalt.reactor", i + 1), centre, TOP - 8, "middle"));
      parts.add(SvgShapes.box("band", left, TOP, width, TANK, removes));
      parts.add(
          SvgShapes.box(
              "bar s1", left, TOP + TANK * (1 - removal), width, TANK * removal, removes));
      List<Message> lines =
          List.of(
              Message.of("cobalt.millivolts", shown(answer, orp(i))),
              removes,
              Message.of("cobalt.zincFeed", shown(answer, zinc(i))));
      for (int line = 0; line < lines.size(); line++) {
        parts.add(SvgShapes.text(lines.get(line), centre, TOP + TANK + 18 + 16 * line, "middle"));
      }
      parts.addAll(concentration(reactors.get(i).outletCobalt(), left + width + pipe / 2));
    }
    return SvgShapes.picture(WIDTH, TOP + TANK + 58, Message.of("cobalt.trainDescription"), parts);
  }

  private static List<EscapedMarkup> concentration(double mgPerL, double x) {
    return List.of(
        SvgShapes.text(TextFormat.number(mgPerL, 3), x, TOP + TANK / 2 - 7, "middle"),
        SvgShapes.text("mg/L", x, TOP + TANK / 2 + 16, "middle"));
  }

  private static String shown(Answer answer, String output) {
    return TextFormat.number(answer.outputs().getOrDefault(output, Double.NaN), 4);
  }

  private static EscapedMarkup profile(double inlet, List<CobaltDetails.ReactorDetails> reactors) {
    List<XyChart.Point> points = new ArrayList<>(List.of(new XyChart.Point(0, inlet)));
    reactors.forEach(
        reactor -> points.add(new XyChart.Point(points.size(), reactor.outletCobalt())));
    return new XyChart(Message.of("cobalt.reactorAxis"), Message.of("cobalt.cobaltAxis"))
        .line(Message.of("cobalt.cobaltSeries"), points)
        .draw();
  }
}
