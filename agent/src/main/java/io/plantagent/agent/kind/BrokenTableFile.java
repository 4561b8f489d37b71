package io.plantagent.agent.kind;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.table.DataTable;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistake;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A loop's table file that cannot be used, in a plant file that would be right with another. Such a
 * loop can start, and then holds or uses its last good table.
 *
 * @param placeholder a unit to start the loop with
 */
public record BrokenTableFile(
    ProcessKind kind, LoopSettings loop, Unit placeholder, List<Mistake> mistakes) {
  private static final Pattern SUGGESTION = Pattern.compile("Did you mean (.+?)\\? ");

  /** Empty if the {@code mistakes} of reading the loop are not all due to its table file. */
  public static Optional<BrokenTableFile> of(
      ProcessKind kind, LoopSettings loop, List<Mistake> mistakes) {
    return kind.table()
        .filter(definition -> namesFile(loop.model().get(definition.key())))
        .filter(definition -> mistakes.stream().noneMatch(one -> isUnknownSetting(loop, one)))
        .flatMap(
            definition ->
                unitWith(kind, loop, () -> new TableContent(definition.placeholder().apply(loop))))
        .map(unit -> new BrokenTableFile(kind, loop, unit, mistakes));
  }

  /**
   * Where the plant file names a row or a column that the table lacks, either may be wrong. The
   * last good table settles it: the plant file is wrong if it does not fit that one either.
   *
   * @param mayRefuse whether the loop can run on as it was, as at a reload
   * @throws BadInputException if the plant file is wrong
   */
  public void requireRightSettings(LoopMemory memory, boolean mayRefuse) {
    Optional<AcceptedTable> last = AcceptedTable.note(memory, key(kind)).get();
    boolean readable = mistakes.stream().noneMatch(this::isInTable);
    boolean wrong =
        last.isPresent()
            ? (readable || mayRefuse) && unitWith(kind, loop, last.get()::content).isEmpty()
            : readable && isMisspelling();
    if (wrong) {
      throw new BadInputException(
          mistakes.stream().map(Mistake::toString).collect(Collectors.joining("\n")));
    }
  }

  private boolean isInTable(Mistake mistake) {
    Setting table = loop.model().get(key(kind));
    return mistake.file().equals(table.path().toString())
        || mistake.setting().equals(table.name())
        || isOnFormat(loop, mistake);
  }

  /** One name alone is unknown, and it is near one that the loop does not use. */
  private boolean isMisspelling() {
    Matcher near = SUGGESTION.matcher(mistakes.get(0).remedy());
    String written =
        List.of(
                loop.inputs().keySet(),
                loop.outputs().keySet(),
                ModelJson.copy(loop.model(), key(kind)))
            .toString();
    return mistakes.size() == 1
        && near.find()
        && !Pattern.compile("\\b" + Pattern.quote(near.group(1)) + "\\b").matcher(written).find();
  }

  private static boolean namesFile(Setting table) {
    return table.isPresent() && !table.isList() && !table.isMap();
  }

  /** Such as an encoding that does not exist, which no table could put right. */
  private static boolean isUnknownSetting(LoopSettings loop, Mistake mistake) {
    return isOnFormat(loop, mistake)
        && !mistake.setting().endsWith("sheet")
        && (mistake.remedy().startsWith("Unknown") || mistake.setting().endsWith("headerRow"));
  }

  private static boolean isOnFormat(LoopSettings loop, Mistake mistake) {
    return DataTable.KEYS.stream()
        .anyMatch(key -> mistake.setting().startsWith(loop.model().get(key).name()));
  }

  /** The loop's unit on other cells, if its settings then have no mistake. */
  private static Optional<Unit> unitWith(
      ProcessKind kind, LoopSettings loop, Supplier<TableContent> cells) {
    Mistakes inModel = new Mistakes();
    List<Unit> units = new ArrayList<>();
    Mistakes inLoop =
        loop.source()
            .mistakes()
            .apart(
                () -> {
                  Map<String, Object> model = ModelJson.copy(loop.model(), key(kind));
                  units.add(kind.readForLoop(cells.get().writtenIn(model, key(kind), inModel)));
                  NameValidator.checkLoop(units.get(0), loop);
                });
    return units.stream().filter(any -> inModel.count() + inLoop.count() == 0).findAny();
  }

  private static String key(ProcessKind kind) {
    return kind.table().orElseThrow().key();
  }
}
