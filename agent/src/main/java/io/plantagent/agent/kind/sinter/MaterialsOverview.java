package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.PageLead;
import io.plantagent.agent.kind.PageLead.InputCell;
import io.plantagent.agent.kind.PageLead.TextCell;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The table of materials that leads a sinter loop's page. */
record MaterialsOverview(
    SinterModel model, Map<String, Double> inputs, Map<String, Double> setpoints) {
  PageLead lead(List<ReportFigure> figures) {
    return new PageLead(
        figures,
        Message.of("materials.title"),
        List.of(
            Message.of("materials.bin"),
            Message.of("materials.lasts"),
            Message.of("materials.moisture"),
            Message.of("materials.price")),
        model.materialsTable().materials().stream().map(one -> row(one.name())).toList());
  }

  private PageLead.Row row(String material) {
    String bin = SinterSignalNames.BIN + material;
    String moisture = SinterSignalNames.MOISTURE + material;
    String price = SinterSignalNames.PRICE + material;
    return new PageLead.Row(
        material,
        SinterSignalNames.FEED + material,
        Set.of(bin, moisture, price, SinterSignalNames.AVAILABLE + material),
        List.of(
            new InputCell(bin), lasts(material), new InputCell(moisture), new InputCell(price)));
  }

  /** How long the bin can feed at the present rate, down to its reserve. */
  private TextCell lasts(String material) {
    if (inputs.getOrDefault(SinterSignalNames.AVAILABLE + material, 1.0) == 0) {
      return new TextCell(Message.of("materials.unavailable"), true);
    }
    Double tonnes = inputs.get(SinterSignalNames.BIN + material);
    double feed = setpoints.getOrDefault(SinterSignalNames.FEED + material, 0.0);
    if (tonnes == null || feed <= 0) {
      return TextCell.EMPTY;
    }
    double hours = Math.max(0, tonnes - model.binReserveTonnes()) / feed;
    return TextCell.of(
        Message.of("page.hours", String.format(Locale.ROOT, hours < 10 ? "%.1f" : "%.0f", hours)));
  }
}
