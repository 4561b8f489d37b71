package io.plantagent.agent.kind;

import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a loop's page shows first: pictures, and a table with a row for each material, machine or
 * the like. The console adds the setpoints and their controls, and a row for any output that has
 * none.
 *
 * @param headers one for each cell of a row
 */
public record PageLead(
    List<ReportFigure> figures, Message title, List<Message> headers, List<Row> rows) {
  /**
   * One thing in the unit.
   *
   * @param output its setpoint, if it has one
   * @param inputs those that the row tells of, so that the page need not list them again
   */
  public record Row(String name, @Nullable String output, Set<String> inputs, List<Cell> cells) {}

  /** One place in the table. */
  public sealed interface Cell {}

  /** An input as it stands. It is empty if the loop does not map that input. */
  public record InputCell(String input) implements Cell {}

  /** Words, with a link to the form of the first of {@code inputs} that people can enter. */
  public record EntryCell(Message text, List<String> inputs) implements Cell {}

  /** The kind's own words. {@code stressed} is for a state that is not the usual one. */
  public record TextCell(Message text, boolean stressed) implements Cell {
    public static final TextCell EMPTY = new TextCell(Message.EMPTY, false);

    public static TextCell of(Message text) {
      return new TextCell(text, false);
    }
  }
}
