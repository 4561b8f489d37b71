package io.plantagent.agent.runtime;

import static io.plantagent.agent.kit.Examples.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.InMemoryJournal;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a start and a save make of an edited plant file. */
class ActivePlantFileStoreTest {
  private static final String FILE =
      """
      servers:
        dcs: {endpoint: "opc.tcp://127.0.0.1:4840", security: none}
      loops:
        dryer:
          kind: formula
          mode: auto
          permit: ns=2;s=Permit
          heartbeat: ns=2;s=Beat
          model: {variables: {steam: [0, 100]}, minimize: (steam - demand)^2}
          inputs:
            demand: {node: "ns=2;s=Demand", drift: 1}
          outputs:
            steam:
              node: ns=2;s=Steam
              limits: [0, 100]
              maxStep: 2
      """;
  private static final String CUT = FILE.substring(0, FILE.indexOf("        maxStep"));
  private static final String OTHER =
      "  other: {kind: formula, model: {variables: {x: [0, 1]}, minimize: x}}\n";

  @TempDir Path folder;
  private final InMemoryJournal journal = new InMemoryJournal();
  private final VirtualClocks clocks = new VirtualClocks();
  private PlantFileReloader reloader;
  private PlantFile inForce;
  private Runnable recovery;
  private Cause startCause;

  private final PlantFileReloader.Loops loops =
      new PlantFileReloader.Loops() {
        @Override
        public void take(
            BoundPlantFile plant,
            Cause cause,
            Map<String, Message> fresh,
            Runnable commit,
            Runnable beforeRecovery) {
          commit.run();
          startCause = cause;
          inForce = plant.file();
          recovery = beforeRecovery;
          if (journal.trouble().isEmpty()) {
            recovery.run();
          }
        }

        @Override
        public List<Message> approveTable(String loop, String id, Consumer<List<Message>> record) {
          return List.of();
        }
      };

  private void start(String text) throws IOException {
    Files.writeString(folder.resolve("plant.yaml"), text);
    BoundPlantFile plant = Examples.plant(text, folder);
    reloader =
        new PlantFileReloader(plant.file(), loops, journal, clocks, PlantFile.Secrets.NEEDED);
    reloader.start(plant, () -> {});
  }

  private void save(String text) throws IOException {
    Files.writeString(folder.resolve("plant.yaml"), text);
    reloader.pollForSave();
    clocks.advance(Duration.ofSeconds(3));
    reloader.pollForSave();
  }

  private Mode mode(String loop) {
    var settings = inForce.loops().get(loop);
    return journal
        .latestModeChange(loop)
        .map(change -> change.under(settings))
        .orElse(settings.mode());
  }

  private String reason(String loop) {
    return journal.latestModeChange(loop).orElseThrow().reason().toString();
  }

  private void set(Mode mode, boolean dropped) {
    journal.changeMode(
        new ModeChange(
            "dryer",
            mode,
            inForce.loops().get("dryer").mode(),
            dropped,
            Message.text("Steam was moved."),
            new Signature("ana", clocks.now())));
  }

  static Stream<Arguments> riskyEdits() {
    return Stream.of(
        Arguments.of(CUT, "removes outputs.steam.maxStep"),
        Arguments.of(edit(FILE, "drift: 1", "drift: 1, scale: 3"), "sets inputs.demand.scale"),
        Arguments.of(edit(FILE, "s=Demand", "s=Other"), "sets inputs.demand.node"),
        Arguments.of(edit(FILE, "s=Permit", "s=Other"), "sets permit"),
        Arguments.of(edit(FILE, "s=Beat", "s=Other"), "sets heartbeat"),
        Arguments.of(FILE + "    alarm: ns=2;s=Other\n", "sets alarm"),
        Arguments.of(FILE + "        advice: ns=2;s=Other\n", "sets outputs.steam.advice"),
        Arguments.of(FILE + "    reports: {steam: \"ns=2;s=Other\"}\n", "sets reports.steam.node"),
        Arguments.of(edit(FILE, "dcs:", "plc:", ":4840", ":4841"), "changes the endpoint"));
  }

  @ParameterizedTest
  @MethodSource("riskyEdits")
  void aRiskyEditWaitsForReloadAndAStartDoesNotTakeItInAuto(String edited, String why)
      throws IOException {
    start(FILE);
    PlantFile first = inForce;
    save(edited);
    assertThat(inForce).isSameAs(first);
    assertThat(reloader.refusal().orElseThrow().toString()).contains(why);

    Mode highest =
        why.matches(".*(heartbeat|alarm|advice|reports).*") ? Mode.SHADOW : Mode.ADVISORY;
    start(edited);
    assertThat(mode("dryer")).isEqualTo(highest);
    assertThat(reason("dryer")).contains(why);
    start(edited);
    assertThat(mode("dryer")).as("after a second start").isEqualTo(highest);
    assertThat(journal.edits(9)).hasSize(1);
  }

  @Test
  void aStartAndAnEditGiveTheirOwnCauses() throws IOException {
    start(FILE);
    assertThat(startCause).isEqualTo(Cause.AGENT_STARTED);
    save(edit(FILE, "maxStep: 2", "maxStep: 3"));
    assertThat(startCause).isEqualTo(Cause.LOOP_EDITED);
  }

  @Test
  void anEditItsRefusalAndItsDropAreWordedInChinese() throws IOException {
    start(FILE);
    save(edit(FILE, "maxStep: 2", "maxStep: 3"));
    assertThat(journal.edits(1).get(0).changes())
        .map(line -> line.in(Locale.CHINESE))
        .containsExactly("回路 dryer 已修改：outputs.steam.maxStep 2 → 3。");
    assertThat(Signers.nameOf(journal.edits(1).get(0).by().who()).in(Locale.CHINESE))
        .isEqualTo("保存文件");

    save(CUT);
    assertThat(reloader.refusal().orElseThrow().in(Locale.CHINESE))
        .startsWith("仅保存文件不会生效，因为该修改删除了回路 dryer 的");
    start(CUT);
    assertThat(journal.latestModeChange("dryer").orElseThrow().reason().in(Locale.CHINESE))
        .startsWith("已降为建议模式：配置文件有一处修改未经重新加载。该修改删除了回路 dryer 的");
  }

  @Test
  void anEditThatReloadTookUpIsNoNewsToAStart() throws IOException {
    start(FILE);
    save(CUT);
    reloader.reloadQuietly("ana");
    start(CUT);

    assertThat(mode("dryer")).isEqualTo(Mode.AUTO);
    assertThat(journal.edits(9))
        .singleElement()
        .satisfies(edit -> assertThat(edit.by().who()).isEqualTo("ana"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"onSave", "onCommand"})
  void anOrdinaryEditIsJournalledAndWaitsOnlyUnderChangeControl(String reload) throws IOException {
    String file = "reload: " + reload + "\n" + FILE;
    start(file);
    start(edit(file, "maxStep: 2", "maxStep: 3"));

    assertThat(journal.edits(9).get(0).changes())
        .map(Message::toString)
        .containsExactly("Loop dryer changed: outputs.steam.maxStep 2 → 3.");
    assertThat(mode("dryer")).isEqualTo(reload.equals("onSave") ? Mode.AUTO : Mode.ADVISORY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reload: onCommand|timeScale: 600|timeScale",
        "security: none|security: none, publishEvery: 1s|server dcs",
        "onCommand|onSave|onCommand"
      })
  void anEditOutsideTheLoopCountsToo(String before, String after, String why) throws IOException {
    String file = "reload: onCommand\n" + FILE;
    start(file);
    start(edit(file, before, after));

    assertThat(mode("dryer")).isEqualTo(Mode.ADVISORY);
    assertThat(reason("dryer")).contains(why);
  }

  @Test
  void aLoopInAdvisorySaysWhyToo() throws IOException {
    start(FILE);
    set(Mode.ADVISORY, false);
    start(edit(FILE, "drift: 1", "drift: 1, scale: 3"));

    assertThat(reason("dryer")).startsWith("Kept in advisory").contains("inputs.demand.scale");
  }

  @Test
  void commentsAndOtherLoopsLeaveALoopInAuto() throws IOException {
    start("reload: onCommand\n" + FILE);
    start("reload: onCommand # ours\n" + FILE + OTHER);

    assertThat(mode("dryer")).isEqualTo(Mode.AUTO);
  }

  @Test
  void aStartWithTheJournalDownComparesOnceItIsBack() throws IOException {
    start(FILE);
    journal.setTrouble("full");
    start(CUT);
    assertThatThrownBy(recovery::run).isInstanceOf(JournalException.class);
    journal.setTrouble(null);
    recovery.run();

    assertThat(mode("dryer")).isEqualTo(Mode.ADVISORY);
  }

  @Test
  void aLoopThatAPersonRaisedDoesNotComeBackCutShortInAuto() throws IOException {
    String advisory = edit(FILE, "mode: auto", "mode: advisory", "loops:\n", "loops:\n" + OTHER);
    start(advisory);
    set(Mode.AUTO, false);
    save(advisory.substring(0, advisory.indexOf("  dryer")));
    save(advisory.substring(0, advisory.indexOf("        maxStep")));

    assertThat(inForce.loops()).containsOnlyKeys("other");
    assertThat(reloader.refusal().orElseThrow().toString()).contains("adds loop dryer in auto");
  }

  @ParameterizedTest
  @ValueSource(strings = {"running", "stopped", "in two saves"})
  void aDropAndWhatWasLearnedFollowANewName(String how) throws IOException {
    String file = edit(FILE, "mode: auto", "mode: advisory") + OTHER;
    String renamed = edit(file, "dryer:", "kiln:");
    start(file);
    set(Mode.ADVISORY, true);
    journal.memory("dryer").keep("model", "learned");
    if (how.equals("in two saves")) {
      save(file.substring(0, file.indexOf("  dryer")) + OTHER);
    }
    if (how.equals("stopped")) {
      start(renamed);
    } else {
      save(renamed);
    }
    save(edit(renamed, "mode: advisory", "mode: auto") + "\n");

    assertThat(inForce.loops().get("kiln").mode()).isEqualTo(Mode.AUTO);
    assertThat(mode("kiln")).isEqualTo(Mode.ADVISORY);
    assertThat(reason("kiln")).isEqualTo("Steam was moved. That was loop dryer.");
    assertThat(journal.memory("kiln").recall("")).containsEntry("model", "learned");
  }
}
