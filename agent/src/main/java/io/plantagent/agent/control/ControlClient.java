package io.plantagent.agent.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.config.plant.PlantFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;

/** Puts a request to the running agent, or answers it from the journal if none is running. */
public final class ControlClient {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration RETRY = Duration.ofMillis(100);

  private final PlantFile plant;
  private final Clocks clocks;

  public ControlClient(PlantFile plant, Clocks clocks) {
    this.plant = plant;
    this.clocks = clocks;
  }

  /**
   * An agent that is starting or stopping has the journal but no socket, so this tries both in
   * turn.
   */
  public Reply ask(Request request) {
    long start = clocks.nanos();
    while (!clocks.passed(start, PATIENCE)) {
      Optional<Reply> reply = askAgent(request).or(() -> askJournal(request));
      if (reply.isPresent()) {
        return reply.get();
      }
      clocks.pause(RETRY);
    }
    return Reply.failed(
        1,
        "The journal in "
            + plant.data()
            + " is in use, and no agent answers on its socket. Run this as the agent's user, or"
            + " look in its log.");
  }

  private Optional<Reply> askAgent(Request request) {
    if (!Files.exists(plant.data().resolve(SocketPath.NAME))) {
      return Optional.empty();
    }
    try (SocketChannel agent = SocketPath.use(plant.data(), SocketChannel::open)) {
      Channels.newOutputStream(agent).write(Json.write(request).getBytes(UTF_8));
      agent.shutdownOutput();
      return Optional.of(
          Json.read(new String(Channels.newInputStream(agent).readAllBytes(), UTF_8), Reply.class));
    } catch (IOException | UncheckedIOException e) {
      // A killed agent leaves its socket behind. Every request is safe to make twice.
      return Optional.empty();
    }
  }

  private Optional<Reply> askJournal(Request request) {
    return FolderLock.tryTake(plant.data(), FolderLock.JOURNAL)
        .map(
            lock -> {
              try (lock;
                  H2Journal journal = new H2Journal(plant.data())) {
                return new Clerk(journal, new StoredModes(plant, journal, clocks), clocks, false)
                    .answer(request, System.getProperty("user.name"));
              }
            });
  }
}
