package io.plantagent.agent.kind;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistake;
import io.plantagent.config.yaml.Mistakes;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One reading of a loop's table.
 *
 * @param warnings in words, by what they are about; that stays the same when rows move
 */
record TableReading(TableContent content, Map<String, Message> warnings) {
  /** Stands for the file of a model that is read from memory. */
  static final Path ORIGIN = Path.of("model");

  private static final Pattern COLUMN = Pattern.compile("column \\d+ \\(([^()]*)");

  /**
   * @throws BadInputException with a line for each mistake
   */
  static TableReading of(ProcessKind kind, Map<String, Object> model, String key) {
    Mistakes mistakes = new Mistakes();
    Unit unit = kind.readForLoop(ModelJson.parse(model, ORIGIN, mistakes));
    throwIfAny(mistakes);
    Map<String, Message> warnings = new LinkedHashMap<>();
    mistakes.warnings().stream()
        .filter(warning -> !isInModel(warning) || warning.setting().startsWith(key))
        .forEach(warning -> warnings.putIfAbsent(subject(warning), describe(warning)));
    return new TableReading(TableContent.of(unit, key), warnings);
  }

  static void throwIfAny(Mistakes mistakes) {
    if (!mistakes.all().isEmpty()) {
      throw new BadInputException(mistakes.all().stream().map(TableReading::describe).toList());
    }
  }

  private static boolean isInModel(Mistake mistake) {
    return mistake.file().equals(ORIGIN.toString());
  }

  /** Without the file, which an alarm names once. */
  private static Message describe(Mistake mistake) {
    return isInModel(mistake)
        ? Message.of("table.atPlace", "model." + mistake.setting(), mistake.message()).oneLine()
        : mistake.withoutFile();
  }

  /**
   * Its column and its last sentence, which is the advice. The journal keeps these, so rewording
   * the English of that sentence makes an accepted table wait at its next edit.
   */
  private static String subject(Mistake warning) {
    String remedy = warning.remedy();
    Matcher column = COLUMN.matcher(warning.setting() + " " + remedy);
    return (column.find() ? DataTable.plainName(column.group(1)) : "")
        + ":"
        + remedy.substring(remedy.lastIndexOf(". ") + 1).replaceAll("\\d", "").strip();
  }
}
