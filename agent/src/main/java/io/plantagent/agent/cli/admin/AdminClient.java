package io.plantagent.agent.cli.admin;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.record.Journal;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Durations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.nio.channels.SocketChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** Puts a request to the running agent, or answers it from the journal if none is running. */
public final class AdminClient {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** A backup reads the whole journal. */
  private static final int BACKUP_PATIENCE_FACTOR = 60;

  private static final Duration RETRY = Duration.ofMillis(50);

  private final PlantFile plant;
  private final Clocks clocks;
  private final Duration patience;

  public AdminClient(PlantFile plant, Clocks clocks) {
    this(plant, clocks, PATIENCE);
  }

  AdminClient(PlantFile plant, Clocks clocks, Duration patience) {
    this.plant = plant;
    this.clocks = clocks;
    this.patience = patience;
  }

  /** A stopping agent, or another command, has the journal but no socket, so this tries both. */
  public AdminReply ask(AdminRequest request) {
    long start = clocks.nanos();
    do {
      Optional<AdminReply> reply = askAgent(request).or(() -> askJournal(request));
      if (reply.isPresent()) {
        return reply.get();
      }
      clocks.pause(RETRY);
    } while (!clocks.passed(start, patience));
    return AdminReply.failed(
        1,
        "The journal in "
            + plant.data()
            + " is in use, and no agent answers on its socket. Run this as the agent's user, or"
            + " look in its log.");
  }

  private Optional<AdminReply> askAgent(AdminRequest request) {
    Path socket = plant.data().resolve(AdminSocketPath.NAME);
    if (!Files.exists(socket)) {
      return Optional.empty();
    }
    Duration wait =
        patience.multipliedBy(request instanceof AdminRequest.Backup ? BACKUP_PATIENCE_FACTOR : 1);
    try (AdminConnection agent =
        new AdminConnection(AdminSocketPath.use(plant.data(), SocketChannel::open))) {
      agent.send(request, patience);
      return Optional.of(agent.receive(AdminReply.class, Integer.MAX_VALUE, wait));
    } catch (SocketTimeoutException e) {
      return Optional.of(
          AdminReply.failed(
              1,
              "The agent on "
                  + DataFolderLock.describeClaim(plant.data())
                  + " has not answered for "
                  + Durations.format(wait)
                  + ", and may yet do as asked. Look in its log."));
    } catch (IOException | UncheckedIOException e) {
      // A killed agent leaves its socket behind. Every request is safe to make twice.
      return Optional.empty();
    }
  }

  private Optional<AdminReply> askJournal(AdminRequest request) {
    boolean changes = request.changesJournal();
    if (!hasJournal()) {
      // A request that is refused must not leave a data folder behind either.
      AdminReply dry =
          answer(
              request,
              new EmptyJournal(),
              file -> {
                throw new BadInputException(
                    "There is no journal to back up in " + plant.data() + ". Run the agent first.");
              });
      if (request instanceof AdminRequest.Forget && dry.status() == 0) {
        return Optional.of(
            AdminReply.failed(
                1,
                "There is no journal in "
                    + plant.data()
                    + ", so the loop has nothing to discard."));
      }
      if (!changes || dry.status() != 0) {
        return Optional.of(dry);
      }
    }
    return DataFolderLock.tryJournal(plant.data(), !changes)
        .map(
            lock -> {
              try (lock) {
                return changes ? change(request) : read(request);
              }
            });
  }

  /** A folder that cannot be looked into must not pass for an empty one. */
  private boolean hasJournal() {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(plant.data())) {
      return files.iterator().hasNext() && H2Journal.existsIn(plant.data());
    } catch (NoSuchFileException e) {
      return false;
    } catch (IOException e) {
      throw DataFolderLock.unusable(plant.data(), e);
    }
  }

  private AdminReply read(AdminRequest request) {
    try (H2Journal journal = H2Journal.forReading(plant, clocks)) {
      return answer(request, journal, journal::backUp);
    }
  }

  private AdminReply change(AdminRequest request) {
    List<Message> losses = new CopyOnWriteArrayList<>();
    try (H2Journal journal = H2Journal.forWriting(plant, clocks, losses::add)) {
      journal.awaitOpen();
      return answer(request, journal, journal::backUp)
          .withNotes(losses.stream().map(loss -> "Warning: " + loss).toList());
    }
  }

  private AdminReply answer(
      AdminRequest request, Journal journal, AdminRequestHandler.BackupWriter backups) {
    return new AdminRequestHandler(
            journal, backups, new StoredLoopModes(plant, journal, clocks), clocks, null)
        .answer(request, System.getProperty("user.name"));
  }
}
