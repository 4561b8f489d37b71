package io.plantagent.agent.kind;

import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An edited table that waits for a person's approval.
 *
 * @param id names exactly this content, so that an approval can apply to no other
 * @param name its file's
 * @param reasons why it waits, each as a sentence
 * @param changes from the last good table
 */
public record UnapprovedTable(String id, String name, List<Message> reasons, List<Change> changes) {
  private static final int MOST_JOURNALLED = 1000;

  /**
   * One changed cell; a blank is empty. A row that came or went is one change with no column, and
   * its cells are the new or the old value.
   */
  public record Change(String row, String column, String from, String to) {
    private Message describe() {
      if (!column.isEmpty()) {
        return Message.of("table.cellChanged", row, column, shown(from), shown(to));
      }
      return to.isEmpty()
          ? Message.of("table.rowRemoved", row)
          : Message.of("table.rowAdded", row, to);
    }

    private static Message shown(String cell) {
      return cell.isEmpty() ? Message.of("table.blank") : Message.text(cell);
    }
  }

  /**
   * Whether one of the reasons names this cell. Reasons are stored as words, so it goes by those.
   */
  public boolean waitsFor(Change change) {
    String place = "row " + change.row + ", column " + change.column + " ";
    return reasons.stream().anyMatch(reason -> reason.toString().contains(place));
  }

  /** {@code rowName} is the column by which rows are matched. */
  static List<Change> changes(TableContent old, TableContent edited, String rowName) {
    Map<String, Map<String, String>> before = byName(old, rowName);
    Map<String, Map<String, String>> after = byName(edited, rowName);
    List<Change> changes = new ArrayList<>();
    for (String row : both(before.keySet(), after.keySet())) {
      Map<String, String> was = before.get(row);
      Map<String, String> now = after.get(row);
      if (was == null || now == null) {
        changes.add(new Change(row, "", whole(was), whole(now)));
        continue;
      }
      for (String column : both(was.keySet(), now.keySet())) {
        changes.add(
            new Change(row, column, was.getOrDefault(column, ""), now.getOrDefault(column, "")));
      }
    }
    changes.removeIf(change -> change.from.equals(change.to));
    return List.copyOf(changes);
  }

  /** What its approval did, a line each. */
  List<Message> approval(String loop) {
    List<Message> lines = new ArrayList<>();
    lines.add(Message.of("table.approved", name, loop));
    changes.stream()
        .limit(MOST_JOURNALLED)
        .forEach(change -> lines.add(Message.of("table.loopChanged", loop, change.describe())));
    if (changes.size() > MOST_JOURNALLED) {
      lines.add(Message.of("table.moreChanges", changes.size() - MOST_JOURNALLED));
    }
    return lines.stream().map(Message::oneLine).toList();
  }

  private static Map<String, Map<String, String>> byName(TableContent table, String rowName) {
    Map<String, Map<String, String>> rows = new LinkedHashMap<>();
    table.rows().forEach(row -> rows.put(String.valueOf(row.remove(rowName)), row));
    return rows;
  }

  private static String whole(@Nullable Map<String, String> row) {
    return row == null
        ? ""
        : row.entrySet().stream()
            .map(cell -> cell.getKey() + " " + cell.getValue())
            .collect(Collectors.joining(", "));
  }

  private static List<String> both(Set<String> one, Set<String> other) {
    return Stream.concat(one.stream(), other.stream()).distinct().toList();
  }
}
