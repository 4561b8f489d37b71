package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** An answer as rows, for a spreadsheet and for the report. */
final class SinterTables {
  private SinterTables() {}

  /** The blend, or what stands in its way. */
  static List<List<Object>> of(MaterialsTable table, Answer answer) {
    return answer.status() == Answer.Status.INFEASIBLE ? clash(answer) : blend(table, answer);
  }

  private static List<List<Object>> blend(MaterialsTable table, Answer answer) {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(List.of("material", "group", "feed (t/h)", "share (%)", "break-even price")));
    if (!answer.status().isAnswer()) {
      return rows;
    }
    BlendDetails details = BlendDetails.of(answer);
    double total = answer.outputs().values().stream().mapToDouble(Double::doubleValue).sum();
    for (Material material : table.materials()) {
      Double feed = answer.outputs().get(SinterSignalNames.FEED + material.name());
      if (feed != null) {
        Object price =
            details.breakEvenPrice(material.name()).<Object>map(number -> number).orElse("");
        rows.add(List.of(material.name(), material.group(), feed, 100 * feed / total, price));
      }
    }
    return rows;
  }

  static List<List<Object>> clash(Answer answer) {
    ConflictDetails details = answer.detailsAs(ConflictDetails.class);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        List.of(
            Message.of("sinter.roleHeader"),
            Message.of("sinter.limitHeader"),
            Message.of("sinter.settingHeader"),
            Message.of("sinter.valueHeader"),
            Message.of("sinter.unitHeader"),
            Message.of("sinter.changeToHeader")));
    addLimits(rows, Message.of("sinter.roleClashes"), details.conflict());
    addLimits(rows, Message.of("sinter.roleLeastChange"), details.relaxation());
    addLimits(rows, Message.of("sinter.roleOrElse"), details.alternatives());
    return rows;
  }

  private static void addLimits(List<List<Object>> rows, Message role, List<ReportedLimit> limits) {
    for (ReportedLimit limit : limits) {
      rows.add(
          List.of(
              role,
              limit.translatableName(),
              limit.setting(),
              limit.value(),
              limit.unit(),
              Objects.<Object>requireNonNullElse(limit.to(), "")));
    }
  }
}
