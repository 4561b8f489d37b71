package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.SinceTimeParser;
import io.plantagent.agent.cli.admin.AdminClient;
import io.plantagent.agent.cli.admin.AdminReply;
import io.plantagent.agent.cli.admin.AdminRequest;
import io.plantagent.agent.record.DecisionFormatter;
import io.plantagent.config.plant.PlantFile;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decisions",
    description = "Lists the journal, oldest first, whether or not the agent is running.",
    footer = "%nExample: plant-agent decisions plant.yaml --since 8h")
final class DecisionsCommand extends Subcommand {
  @Parameters(paramLabel = "PLANT.yaml", description = "The plant file.")
  private @Nullable Path file;

  @Option(names = "--loop", paramLabel = "NAME", description = "Only this loop.")
  private @Nullable String loop;

  @Option(
      names = "--since",
      paramLabel = "WHEN",
      description =
          "A time ago (8h), a date (2026-12-18) or a time (2026-12-18T08:00, local unless it ends"
              + " in Z or an offset).")
  private @Nullable String since;

  @Option(names = "--json", description = "One JSON object a line.")
  private boolean json;

  @Option(names = "--csv", description = "CSV with a header.")
  private boolean csv;

  @Override
  public Integer call() {
    requireOneFormat(json, csv);
    Long sinceMillis =
        since == null
            ? null
            : SinceTimeParser.parse("--since", since, Instant.now(), ZoneId.systemDefault())
                .toEpochMilli();
    PlantFile plant = readPlantOffline(requireNonNull(file));
    AdminRequest.Format format =
        json ? AdminRequest.Format.JSON : csv ? AdminRequest.Format.CSV : AdminRequest.Format.PLAIN;
    AdminRequest.Decisions request =
        new AdminRequest.Decisions(loop, sinceMillis, 0, format, ZoneId.systemDefault().getId());
    AdminClient client = new AdminClient(plant, Clocks.SYSTEM);
    AdminReply page = client.ask(request);
    if (csv && page.status() == Main.DONE) {
      out().println(DecisionFormatter.CSV_HEADER);
    }
    if (page.status() == Main.DONE && page.lines().isEmpty()) {
      err().println("No decisions to list.");
    }
    // An error on standard output means that its reader, such as `head`, has seen enough.
    while (print(page) == Main.DONE && page.moreAfter() != 0 && !out().checkError()) {
      page = client.ask(request.after(page.moreAfter()));
    }
    return page.status();
  }
}
