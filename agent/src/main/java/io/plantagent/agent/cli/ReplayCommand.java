package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.control.ControlClient;
import io.plantagent.agent.control.Reply;
import io.plantagent.agent.control.Request;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.replay.Replay;
import io.plantagent.agent.replay.Replayer;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Words;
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

  private final Replayer replayer = new Replayer();

  @Override
  public Integer call() {
    boolean all = which.equalsIgnoreCase("all");
    if (!all && !which.matches("#?0*[1-9]\\d{0,17}")) {
      throw new BadInputException(
          "ID " + Words.oneLine(which) + ": give a decision's number, such as 41, or all.");
    }
    ControlClient client = new ControlClient(readPlantOffline(requireNonNull(file)), Clocks.SYSTEM);
    return all ? replayAll(client) : replayOne(client, Long.parseLong(which.replace("#", "")));
  }

  private int replayOne(ControlClient client, long id) {
    Reply page = after(client, id - 1);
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
    Replay replay = replayer.replay(line);
    show(replay);
    Answer result = replay.result();
    if (!json && replay.holds() && result != null) {
      out().println("  " + result.status() + ": " + Words.oneLine(result.reason()));
    }
    return replay.holds() ? Main.DONE : Main.NO;
  }

  private int replayAll(ControlClient client) {
    Map<Replay.Finding, Long> counts = new EnumMap<>(Replay.Finding.class);
    boolean holds = true;
    long last = 0;
    do {
      Reply page = after(client, last);
      if (page.status() != Main.DONE) {
        return print(page);
      }
      for (String line : page.lines()) {
        Replay replay = replayer.replay(line);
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

  private static Reply after(ControlClient client, long id) {
    return client.ask(new Request.Decisions(null, null, id, Request.Format.JSON, "UTC"));
  }

  private void show(Replay replay) {
    if (json) {
      out().println(Json.write(replay));
    } else {
      out().println(Words.oneLine(replay.sentence()));
      replay.differences().forEach(line -> out().println("  " + Words.oneLine(line)));
    }
  }
}
