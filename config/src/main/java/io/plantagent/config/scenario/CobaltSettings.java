package io.plantagent.config.scenario;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.table.WantedColumns;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a scenario may choose about the cobalt plant. Its constants are not among them. */
public record CobaltSettings(CobaltFeed feed) {

  static CobaltSettings read(Setting setting) {
    Setting feed = setting.get("feed");
    String text = feed.isList() ? "." : feed.text("wandering");
    if (text.contains(".") || text.contains("/")) {
      setting.allowOnly(Stream.concat(Stream.of("feed"), DataTable.KEYS.stream()).toList());
      WantedColumns wanted =
          WantedColumns.columns("minute", "flow", "inletCobalt", "temperature")
              .andIfPresent("activity");
      return new CobaltSettings(
          DataTable.read(setting, "feed", wanted)
              .map(CobaltSettings::recorded)
              .orElse(new CobaltFeed.Still()));
    }
    setting.allowOnly("feed");
    return new CobaltSettings(
        feed.oneOf(List.of("wandering", "still"), "wandering").equals("still")
            ? new CobaltFeed.Still()
            : new CobaltFeed.Wandering());
  }

  private static CobaltFeed recorded(DataTable table) {
    List<Duration> times = ScenarioTableCells.times(table.column("minute"), table.size());
    TableColumn flow = table.column("flow");
    TableColumn inlet = table.column("inletCobalt");
    TableColumn temperature = table.column("temperature");
    Optional<TableColumn> activity = table.find("activity");
    List<CobaltFeed.Row> rows = new ArrayList<>();
    for (int i = 0; i < table.size(); i++) {
      rows.add(
          new CobaltFeed.Row(
              times.get(i),
              ScenarioTableCells.number(
                  flow, i, v -> v > 0 && v <= 600, "Give m³/h, above 0 and up to 600."),
              ScenarioTableCells.number(
                  inlet, i, v -> v >= 0 && v <= 1000, "Give mg/L, from 0 to 1000."),
              ScenarioTableCells.number(
                  temperature, i, v -> v >= 0 && v <= 100, "Give °C, from 0 to 100."),
              activity.isEmpty()
                  ? 1
                  : ScenarioTableCells.number(
                      activity.get(),
                      i,
                      v -> v > 0 && v <= 10,
                      "Give a factor above 0, up to 10.")));
    }
    return new CobaltFeed.Recorded(rows);
  }

  /** The plant's tags, so that a file's mistake about one can be answered with its line. */
  public static List<String> tagNames() {
    String plant =
        "Flow Temperature InletCobalt OutletCobalt OutletCobaltTime TrueOutletCobalt Target Permit"
            + " Enable Running Heartbeat InControl Alarm AdviceId Accept";
    Stream<String> reactors =
        Stream.of("R1.", "R2.", "R3.", "R4.")
            .flatMap(
                reactor ->
                    Stream.of("Orp", "OrpSetpoint", "OrpAdvice", "Zinc", "ZincEstimate")
                        .map(reactor::concat));
    return Stream.concat(Stream.of(plant.split(" ")), reactors).map("Cobalt."::concat).toList();
  }
}
