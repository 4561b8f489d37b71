package io.plantagent.config.table;

import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a table as a kind would, from the model's settings as YAML text. */
final class TestTables {
  final Mistakes mistakes = new Mistakes();

  Optional<DataTable> tryRead(Path file, String settings, WantedColumns wanted) {
    String yaml = "table: '" + file.getFileName() + "'\n" + settings;
    return DataTable.read(
        YamlFile.parse(yaml, file.resolveSibling("model.yaml"), Map.of(), mistakes),
        "table",
        wanted);
  }

  DataTable read(Path file, String settings, WantedColumns wanted) {
    Optional<DataTable> table = tryRead(file, settings, wanted);
    mistakes.throwIfAny();
    return table.orElseThrow();
  }

  static double[] numbers(DataTable table, String column) {
    return IntStream.range(0, table.size()).mapToDouble(table.column(column)::number).toArray();
  }

  static List<String> texts(DataTable table, String column) {
    return IntStream.range(0, table.size()).mapToObj(table.column(column)::text).toList();
  }
}
