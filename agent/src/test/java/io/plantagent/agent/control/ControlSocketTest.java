package io.plantagent.agent.control;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.journal.Samples;
import io.plantagent.agent.kit.ListJournal;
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
class ControlSocketTest {
  private static final Duration LONG = Duration.ofSeconds(60);
  private static final Duration SHORT = Duration.ofMillis(200);
  private static final Request SET = new Request.LoopMode("kiln", Mode.SHADOW, false, null);

  private final ListJournal journal = new ListJournal();
  private PlantFile plant;
  private Clerk clerk;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    plant = Samples.plant(folder, "");
    Files.createDirectory(plant.data());
    Clerk.Archive faulty =
        file -> {
          throw new IllegalStateException("a bug");
        };
    clerk =
        new Clerk(
            journal, faulty, new StoredModes(plant, journal, Clocks.SYSTEM), Clocks.SYSTEM, null);
  }

  @Test
  void itIsTheOwnersAloneNamesTheCallerAndGoesWithTheAgent() throws IOException {
    Path socket = Files.createFile(plant.data().resolve(SocketPath.NAME));
    try (ControlServer server = new ControlServer(plant.data())) {
      server.serve(clerk);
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
    try (ControlServer server = new ControlServer(plant.data())) {
      Reply impatient = ask(new Request.LoopMode("kiln", null, false, null), SHORT);
      assertThat(impatient.status()).isEqualTo(1);
      assertThat(impatient.notes().get(0)).contains("has not answered");
      CompletableFuture<Reply> patient = CompletableFuture.supplyAsync(() -> ask(SET, LONG));
      server.serve(clerk);
      assertThat(patient.join().lines()).containsExactly("shadow");
      assertThat(H2Journal.existsIn(plant.data())).isFalse();
    }
  }

  @Test
  void whatIsNoRequestGetsAnAnswerAndHarmsNothing() throws IOException {
    try (ControlServer server = new ControlServer(plant.data())) {
      server.serve(clerk);
      for (Object message :
          Arrays.asList("text", List.of(), Json.object("ask", "from a later version"))) {
        try (Line line = dial()) {
          line.send(message, LONG);
          assertThat(line.receive(Reply.class, 1000, LONG).notes().get(0))
              .contains("does not understand");
        }
      }
      assertThat(ask(new Request.Backup(null), LONG).notes().get(0)).contains("internal error");
      journal.setTrouble("the disk is full");
      assertThat(ask(SET, LONG))
          .isEqualTo(Reply.failed(1, "The journal is down: the disk is full."));
      journal.setTrouble(null);
      assertThat(ask(SET, LONG).status()).isZero();
    }
  }

  @Test
  void callersWhoSayNothingLoseTheirPlaces() throws IOException {
    List<Line> silent = new ArrayList<>();
    try (ControlServer server = new ControlServer(plant.data(), SHORT)) {
      server.serve(clerk);
      for (int i = 0; i < ControlServer.MOST_CALLERS + 4; i++) {
        silent.add(dial());
      }
      soon().until(() -> ask(SET, LONG).status() == 0 && !journal.modeChanges("kiln", 1).isEmpty());
    } finally {
      silent.forEach(Line::close);
    }
  }

  @Test
  void aJournalInUseWithNoAgentToAskIsSaidToBe() {
    FolderLock held = FolderLock.awaitJournal(plant.data(), Clocks.SYSTEM);
    try (held) {
      assertThat(ask(SET, SHORT).notes().get(0)).contains("is in use");
      assertThatThrownBy(() -> FolderLock.awaitJournal(plant.data(), new VirtualClocks()))
          .hasMessageContaining("End it first");
    }
    assertThat(ask(SET, LONG).status()).isZero();
  }

  private Reply ask(Request request, Duration patience) {
    return new ControlClient(plant, Clocks.SYSTEM, patience).ask(request);
  }

  private Line dial() throws IOException {
    return new Line(SocketPath.use(plant.data(), SocketChannel::open));
  }
}
