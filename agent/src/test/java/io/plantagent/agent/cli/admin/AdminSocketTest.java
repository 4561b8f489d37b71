package io.plantagent.agent.cli.admin;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.journal.SampleRecords;
import io.plantagent.agent.kit.InMemoryJournal;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The socket between a command and the agent, when either end misbehaves. */
@org.junit.jupiter.api.Timeout(120)
class AdminSocketTest {
  private static final Duration LONG = Duration.ofSeconds(60);
  private static final Duration SHORT = Duration.ofMillis(200);
  private static final AdminRequest SET =
      new AdminRequest.LoopMode("kiln", Mode.SHADOW, false, null);

  private final InMemoryJournal journal = new InMemoryJournal();
  private PlantFile plant;
  private AdminRequestHandler handler;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    plant = SampleRecords.plant(folder, "");
    Files.createDirectory(plant.data());
    AdminRequestHandler.BackupWriter faulty =
        file -> {
          throw new IllegalStateException("a bug");
        };
    handler =
        new AdminRequestHandler(
            journal,
            faulty,
            new StoredLoopModes(plant, journal, Clocks.SYSTEM),
            Clocks.SYSTEM,
            null);
  }

  @Test
  void itIsTheOwnersAloneNamesTheCallerAndGoesWithTheAgent() throws IOException {
    Path socket = Files.createFile(plant.data().resolve(AdminSocketPath.NAME));
    try (AdminServer server = new AdminServer(plant.data())) {
      server.serve(handler);
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket)))
          .isEqualTo("rw-------");
      assertThat(ask(SET, LONG).lines()).containsExactly("shadow");
      assertThat(journal.modeChanges("kiln", 1).get(0).by().who())
          .isEqualTo(Files.getOwner(socket).getName());
    }
    assertThat(socket).doesNotExist();
  }

  @Test
  void aCommandWaitsForAStartingAgentAndLeavesItTheJournal() {
    try (AdminServer server = new AdminServer(plant.data())) {
      AdminReply impatient = ask(new AdminRequest.LoopMode("kiln", null, false, null), SHORT);
      assertThat(impatient.status()).isEqualTo(1);
      assertThat(impatient.notes().get(0)).contains("has not answered");
      CompletableFuture<AdminReply> patient = CompletableFuture.supplyAsync(() -> ask(SET, LONG));
      server.serve(handler);
      assertThat(patient.join().lines()).containsExactly("shadow");
      assertThat(H2Journal.existsIn(plant.data())).isFalse();
    }
  }

  @Test
  void whatIsNoRequestGetsAnAnswerAndHarmsNothing() throws IOException {
    try (AdminServer server = new AdminServer(plant.data())) {
      server.serve(handler);
      for (Object message :
          Arrays.asList("text", List.of(), Json.object("ask", "from a later version"))) {
        try (AdminConnection connection = dial()) {
          connection.send(message, LONG);
          assertThat(connection.receive(AdminReply.class, 1000, LONG).notes().get(0))
              .contains("does not understand");
        }
      }
      assertThat(ask(new AdminRequest.Backup(null), LONG).notes().get(0))
          .contains("internal error");
      journal.setTrouble("the disk is full");
      assertThat(ask(SET, LONG))
          .isEqualTo(AdminReply.failed(1, "The journal is down: the disk is full."));
      journal.setTrouble(null);
      assertThat(ask(SET, LONG).status()).isZero();
    }
  }

  @Test
  void callersWhoSayNothingLoseTheirPlaces() throws IOException {
    List<AdminConnection> silent = new ArrayList<>();
    try (AdminServer server = new AdminServer(plant.data(), SHORT)) {
      server.serve(handler);
      for (int i = 0; i < AdminServer.MOST_CALLERS + 4; i++) {
        silent.add(dial());
      }
      soon().until(() -> ask(SET, LONG).status() == 0 && !journal.modeChanges("kiln", 1).isEmpty());
    } finally {
      silent.forEach(AdminConnection::close);
    }
  }

  @Test
  void aJournalInUseWithNoAgentToAskIsSaidToBe() {
    DataFolderLock held = DataFolderLock.awaitJournal(plant.data(), Clocks.SYSTEM);
    try (held) {
      assertThat(ask(SET, SHORT).notes().get(0)).contains("is in use");
      assertThatThrownBy(() -> DataFolderLock.awaitJournal(plant.data(), new VirtualClocks()))
          .hasMessageContaining("End it first");
    }
    assertThat(ask(SET, LONG).status()).isZero();
  }

  private AdminReply ask(AdminRequest request, Duration patience) {
    return new AdminClient(plant, Clocks.SYSTEM, patience).ask(request);
  }

  private AdminConnection dial() throws IOException {
    return new AdminConnection(AdminSocketPath.use(plant.data(), SocketChannel::open));
  }
}
