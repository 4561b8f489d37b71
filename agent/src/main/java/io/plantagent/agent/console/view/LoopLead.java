package io.plantagent.agent.console.view;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.PageLead;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.DisplaySettings;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The top of a loop's page: the kind's {@link PageLead}, joined with the outputs and the inputs.
 *
 * @param own whether the kind has a lead of its own
 * @param covered the inputs that the table tells of
 */
public record LoopLead(
    boolean own,
    List<ReportFigure> figures,
    Message title,
    List<Message> headers,
    List<Row> rows,
    Set<String> covered) {

  /** One line of the table. {@code key} is the name of its output, or else its own. */
  public record Row(String key, Message label, @Nullable OutputRow output, List<Cell> cells) {}

  /**
   * An input if the loop maps it, and otherwise words, which may link to the form at {@code
   * entryUrl}.
   */
  public record Cell(
      @Nullable TagRow input, Message text, boolean stressed, @Nullable String entryUrl) {}

  private static final Cell BLANK = new Cell(null, Message.EMPTY, false, null);

  public static LoopLead of(LoopView loop, List<OutputRow> outputs) {
    TagSnapshot seen = loop.snapshot().seen();
    Optional<PageLead> own = loop.snapshot().presenter().lead(seen.inputs(), seen.setpointValues());
    PageLead lead = own.orElseGet(() -> setpointsWithMeasurements(outputs));
    Map<String, TagRow> inputs = new HashMap<>();
    loop.inputs().forEach(input -> inputs.put(input.name(), input));
    Map<String, OutputRow> left = new LinkedHashMap<>();
    outputs.forEach(output -> left.put(output.name(), output));
    List<Integer> columns =
        IntStream.range(0, lead.headers().size())
            .filter(i -> lead.rows().stream().anyMatch(row -> isFilled(row.cells().get(i), inputs)))
            .boxed()
            .toList();
    List<Row> rows = new ArrayList<>();
    for (PageLead.Row row : lead.rows()) {
      OutputRow output = row.output() == null ? null : left.remove(row.output());
      // The kind's own label would say "Feed of pilbara" above a bin's weight.
      boolean labelled = output != null && (own.isEmpty() || hasLabel(loop, output.name()));
      rows.add(
          new Row(
              output == null ? row.name() : output.name(),
              output != null && labelled ? output.tag().label() : Message.text(row.name()),
              output,
              columns.stream().map(i -> cell(row.cells().get(i), inputs, loop)).toList()));
    }
    left.forEach(
        (name, output) ->
            rows.add(
                new Row(
                    name,
                    output.tag().label(),
                    output,
                    Collections.nCopies(columns.size(), BLANK))));
    return new LoopLead(
        own.isPresent(),
        Stream.concat(advisedPlan(loop).stream(), lead.figures().stream())
            .map(loop.display()::word)
            .toList(),
        lead.title(),
        columns.stream().map(lead.headers()::get).toList(),
        rows,
        lead.rows().stream().flatMap(row -> row.inputs().stream()).collect(Collectors.toSet()));
  }

  public boolean hasOutputs() {
    return rows.stream().anyMatch(row -> row.output != null);
  }

  /** An input that has an output's name measures it. */
  private static PageLead setpointsWithMeasurements(List<OutputRow> outputs) {
    return new PageLead(
        List.of(),
        Message.of("page.setpoints"),
        List.of(Message.of("page.measured")),
        outputs.stream()
            .map(OutputRow::name)
            .map(
                name ->
                    new PageLead.Row(
                        name, name, Set.of(name), List.of(new PageLead.InputCell(name))))
            .toList());
  }

  /** Advice that moves no setpoint is a plan, which only its picture can show. */
  private static Optional<ReportFigure> advisedPlan(LoopView loop) {
    LoopSnapshot.Offer offer = loop.snapshot().offer();
    LoopSnapshot.LastAnswer last = loop.snapshot().lastAnswer();
    if (offer == null || last == null || !offer.decision().moves().isEmpty()) {
      return Optional.empty();
    }
    Message title = Message.of("page.advisedPlan", offer.decision().id());
    return last
        .unit()
        .presenter()
        .figures(last.question(), requireNonNull(offer.decision().result()))
        .stream()
        .findFirst()
        .map(figure -> new ReportFigure(title, figure.content(), figure.caption()));
  }

  private static boolean hasLabel(LoopView loop, String output) {
    return loop.settings().labels().outputs().getOrDefault(output, DisplaySettings.NONE).label()
        != null;
  }

  private static boolean isFilled(PageLead.Cell cell, Map<String, TagRow> inputs) {
    return !(cell instanceof PageLead.InputCell input) || inputs.containsKey(input.input());
  }

  private static Cell cell(PageLead.Cell cell, Map<String, TagRow> inputs, LoopView loop) {
    if (cell instanceof PageLead.EntryCell entry) {
      return new Cell(
          null,
          entry.text(),
          false,
          entry.inputs().stream()
              .filter(loop.snapshot().manualInputs()::containsKey)
              .findFirst()
              .map(input -> PageContext.url("/entry", "loop", loop.name(), "input", input))
              .orElse(null));
    }
    return cell instanceof PageLead.TextCell words
        ? new Cell(null, words.text(), words.stressed(), null)
        : new Cell(inputs.get(((PageLead.InputCell) cell).input()), Message.EMPTY, false, null);
  }
}
