package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.cli.admin.AdminClient;
import io.plantagent.agent.cli.admin.AdminReply;
import io.plantagent.agent.cli.admin.AdminRequest;
import io.plantagent.agent.history.DecisionReplayer;
import io.plantagent.agent.history.ReplayResult;
import io.plantagent.agent.kind.Answer;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description =
        "Solves a recorded decision again, from the journal alone. Exits with 1 if the answer"
            + " differs.",
    footer = "%nExample: plant-agent replay plant.yaml 41")
final class ReplayCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "PLANT.yaml", description = "The plant file.")
  private @Nullable Path file;

  @Parameters(
      index = "1",
      paramLabel = "ID",
      description = "A decision's number, as `decisions` lists it; or all.")
  private String which = "";

  @Option(names = "--json", description = "One JSON object a decision, with the new answer.")
  private boolean json;

  private final DecisionReplayer replayer = new DecisionReplayer();

  @Override
  public Integer call() {
    boolean all = which.equalsIgnoreCase("all");
    if (!all && !which.matches("#?0*[1-9]\\d{0,17}")) {
      throw new BadInputException(
          "ID " + TextFormat.oneLine(which) + ": give a decision's number, such as 41, or all.");
    }
    AdminClient client = new AdminClient(readPlantOffline(requireNonNull(file)), Clocks.SYSTEM);
    return all ? replayAll(client) : replayOne(client, Long.parseLong(which.replace("#", "")));
  }

  private int replayOne(AdminClient client, long id) {
    AdminReply page = after(client, id - 1);
    if (page.status() != Main.DONE) {
      return print(page);
    }
    String line =
        page.lines().stream()
            .findFirst()
            .filter(first -> Json.read(first, JsonNode.class).path("id").asLong() == id)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The journal has no decision #"
                            + id
                            + (page.lines().isEmpty() ? "" : " any more")
                            + ". `plant-agent decisions "
                            + file
                            + "` lists those that it has."));
    ReplayResult replay = replayer.replay(line);
    show(replay);
    Answer result = replay.result();
    if (!json && replay.holds() && result != null) {
      out().println("  " + result.status() + ": " + TextFormat.oneLine(result.reason()));
    }
    return replay.holds() ? Main.DONE : Main.NO;
  }

  private int replayAll(AdminClient client) {
    Map<ReplayResult.Finding, Long> counts = new EnumMap<>(ReplayResult.Finding.class);
    boolean holds = true;
    long last = 0;
    do {
      AdminReply page = after(client, last);
      if (page.status() != Main.DONE) {
        return print(page);
      }
      for (String line : page.lines()) {
        ReplayResult replay = replayer.replay(line);
        counts.merge(replay.finding(), 1L, Long::sum);
        holds &= replay.holds();
        if (json || !replay.holds()) {
          show(replay);
        }
      }
      last = page.moreAfter();
    } while (last != 0 && !out().checkError());
    (json ? err() : out())
        .println(
            counts.isEmpty()
                ? "No decisions to replay."
                : counts.entrySet().stream()
                    .map(count -> count.getValue() + " " + count.getKey())
                    .collect(Collectors.joining(", ", "Decisions: ", ".")));
    return holds ? Main.DONE : Main.NO;
  }

  private static AdminReply after(AdminClient client, long id) {
    return client.ask(new AdminRequest.Decisions(null, null, id, AdminRequest.Format.JSON, "UTC"));
  }

  private void show(ReplayResult replay) {
    if (json) {
      out().println(Json.write(replay));
    } else {
      out().println(TextFormat.oneLine(replay.sentence()));
      replay.differences().forEach(line -> out().println("  " + TextFormat.oneLine(line)));
    }
  }
}
