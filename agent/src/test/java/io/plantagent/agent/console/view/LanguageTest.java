package io.plantagent.agent.console.view;

import static io.plantagent.agent.kit.CobaltExample.ADVISORY;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LanguageTest {
  private static final Pattern LABEL = Pattern.compile("s\\.t\\(\"([^\"]+)\"");
  private static final Pattern VALUE = Pattern.compile("\\{([^}]+)}");

  /** Commands, keys of the plant file and abbreviations, which stay as they are. */
  private static final String KEPT =
      "`[^`]+`|minInterval|timeScale|reload|onCommand|handFed|ORP|PLC";

  /** A name or number is in braces. A bar is where the product joins two pieces of text. */
  private static final String SENTENCES =
      """
      The next step waits, because a hold, restart or reload has already led to a step in this period of the schedule.
      The next step waits, because minInterval has not passed since the last one.
      The server rounded the new setpoints back to the old ones.
      The move is half applied: {orp.1} stands at {-608} (old value {-608}, new value {-603.5})|, {orp.2} cannot be read| (old value {-624}, new value {-620}).
      Dropped to advisory: |someone else changed setpoint {orp.1} from {-608} to {-640}, {orp.2} from {-610} to {-630}.
      The plan is in force, but |these orders do not reach the plant: {next.LF1} (|it reads back as {0})|, and {3} more|. They are sent again each second. |A new plan |adds |heats {H1}, {H2}; |shifts {5} heat|s| by up to {12} min|.
      A new plan |drops |heat {H1}; |sends |heat {H2} to another machine|.
      The plan pours {3} heat|s| of {1} cast| in {210} min|, and none can be shorter|.
      Expired: {li} (as {root})| discarded what the loop had learned|.
      Expired: |the journal lost records|.
      Dropped to |advisory|: |the journal was damaged (|another program has overwritten it|)| and is set aside as {damaged-1.db}. It was rebuilt from |the backup {b-1.gz} and |what could be read, so records may be missing. Check the disk and the plant, then set the mode again.
      Kept in |shadow|: |the journal was damaged (|the file is missing|)|. It was rebuilt from |what could be read, so records may be missing. Check the disk and the plant, then set the mode again.
      Kept in |advisory|: |the journal is older than its latest backup, {b-1.gz}, so records may be missing. To get them back, use `plant-agent restore`. Check the plant, then set the mode again.
      Dropped to |advisory|: |the journal was restored from {b-1.gz}. Check the plant, then set the mode again.| That was loop {zinc}.
      Held: |the journal is down: |the data folder {/srv/plant data} is missing; put it back, or make an empty one|.
      Held: |the journal is down: |the data folder was replaced, and this agent cannot lock the new one; stop any other agent that uses it| (in {/srv/data}).
      Held: |the journal is down: {/srv/j.mv.db} is damaged (|another file was put in its place|); a running agent rebuilds it|.
      the journal was damaged (|it is not the journal that was last used in this folder|)
      the journal was damaged (|it has lost its latest {4} changes|)
      the journal was damaged (|the database cannot read it|)
      Dropped to |shadow|: the plant file has an edit that no reload took up. It |sets {outputs.orp.1.advice} of loop {zinc}. Check the file, then set the mode again.
      An edit of the plant file was refused, and the loops run as before: |A save alone does not take up an edit that |removes {permit} from loop {zinc}. If you mean it, run `plant-agent reload`.
      adds loop {zinc} in auto
      adds loop {zinc}
      changes loop {zinc}
      changes server {dcs}
      changes the endpoint of server {dcs}
      changes timeScale
      ends reload: onCommand
      a start of the agent
      Server {dcs} was added.
      Server {dcs} was removed.
      Server {dcs} changed: its login.
      Loop {zinc} changed: {maxAge} |(none)| → {5m}.
      Loop {zinc} changed: the order of its model's settings.
      The journal's settings changed.
      The journal's backup folder changed.
      The agent's certificate changed.
      reload is now {onCommand}.
      timeScale is now {60}.
      The table has {7} more changes.
      The target of {900} needs a steady power of {112.5}, which the limits do not allow.
      The power of {95} was a short push, and has been left standing. Accept the new advice, or set the steady power of {61.5}.
      Held: |the measured power stayed at {60} and did not follow its setpoint. Check the power meter and the heater. The loop resumes when the reading moves with the heater again|.
      Held: |the temperature stayed at exactly {812.5} although the power changed. Check the thermocouple. The loop resumes when the reading moves|.
      Held: |the temperature jumped from {812.5} to {20}, faster than the furnace can change. Check the thermocouple. If the new reading is right, change the mode and then change it back|.
      The laboratory's outletCobalt stayed at exactly {0.31} mg/L although the ORP changed, so the loop runs on its model with a wider margin. Check the tag.
      The laboratory has given no usable outletCobalt for over {8h}, so the loop runs on its model with a wider margin.
      The laboratory's results make the plant over {3} times |faster| than its model. Check the results' unit, the dust and the model.
      The laboratory's results make the plant over {3} times |slower| than its model. Check the results' unit, the dust and the model.
      Two outletCobalt results in a row were over the target, which the loop did not expect. Check the readings of flow, temperature and inletCobalt, and the dust.
      The measured {orp.2} stayed at {-612.5} mV and did not follow its setpoint, so the loop does not use it. Check the probe and the dosing.
      The {flow} has stayed at exactly {250} for hours, and an outletCobalt result was not what the loop expected. Check that instrument.
      Held: |the tags cannot tell whether the shop poured |heats {H1}, {H2} and {2} more| while the agent was not looking. Remove the rows of the poured heats from the order book. If none was poured, accept the new plan in advisory mode|.
      Check the plan: |the tags cannot tell whether the shop poured |heat {H1} while the agent was not looking.
      The tags suggest that the shop poured |heats {H1}, {H2} while the agent was not looking. The plan takes this to be true. Check it, and remove the rows of the poured heats from the order book.
      The tags suggest that the shop melted |heat {H1} while the agent was not looking. The plan takes this to be true. Check it.
      The progress tags of {LF1} are bad. That machine is down, so the loop goes on with what it last showed.
      Held: |the tags have been changed, and do not agree with the ledger of heats|. The ledger of heats is kept, and the loop resumes when the tags agree with it. |If the ledger itself is wrong, discard it with `plant-agent forget PLANT.yaml {shop}`.
      The tags have been changed, and do not yet show whether this is the same shop. The ledger of heats is kept.
      Held: |every machine reads as down, as when a PLC restarts|.
      Held: {heat.LF1} reads 0, but {since.LF1} shows a new arrival|.
      Check the tags: {heat.LF1} reads 0, but heat {7} has not left {LF1}. |The loop takes that heat to stay there for its planned time.
      Check the tags: |the progress tags of {LF1} have gone back to an earlier time|.
      Held: {left.LF1} has lost the time at which heat {7} left|.
      Held: {since.LF1} has lost the time at which heat {7} came|.
      Held: {since.LF1} is later than the shop's clock, so the clock is stuck or that time is false|.
      Held: {heat.LF1} shows heat {7}, but {since.LF1} gives no possible time for its arrival|.
      Held: {heat.LF1} shows heat {7}, but {since.LF1} still has the time of heat {6}.
      Held: {heat.LF1} shows heat {7} as a new arrival, but that heat has passed this stage already|.
      Held: |the shop's clock has gone back, so it does not agree with the ledger of heats|.
      Held: |the shop's clock has jumped ahead|.
      Held: |the shop's clock was running and now stands still|.
      Held: |heat {H1} has reached {CC1}, but {LF1} never showed it, so the progress tags of {LF1} seem to be stuck|.
      Held: |heat {H1} has reached a later stage, but {LF1} does not show that it left, so the progress tags of {LF1} seem to be stuck|.
      Heat {H1} has been on {LF1} for over twice its planned time. Check the machine and its progress tags.
      {LF1} has not taken its order for over {15} minutes. Check the machine and its progress tags. |If heat {H1} has passed that stage already, clear its time for that stage in the order book, or remove its row if it is poured.
      The shop did not take heat {H1} at stage {LF}. It may have passed that stage while the agent was not looking. |The plan takes this to be true. Check it.
      the shop has moved on unseen
      Cast {C1} has begun, and the edit |removes its |heats {H1}, {H2} and {2} more|.
      Held: |several inputs have dropped to 0, as when a PLC restarts: {bin.ore}, {bin.coke}.
      Held: {bin.ore} has stood at {310} t while its feeder ran, so the bin may be empty|.
      A reading of 0 is not believed for {price.ore}. The blend uses the last good value, or else the table's. Check the signal.
      A group that the model limits has no material with a feeder. Put its materials back, or list them under handFed.
      The request is too large. The limit is {64} KB.
      The form cannot be read.
      Give the id of the waiting table that you have looked at.
      """;

  @Test
  void everyLabelOfEveryTemplateHasItsChinese() throws IOException {
    List<String> labels = new ArrayList<>(ProcessKinds.names());
    try (Stream<Path> templates = Files.list(Path.of("src/main/jte"))) {
      for (Path template : templates.toList()) {
        LABEL
            .matcher(Files.readString(template))
            .results()
            .forEach(found -> labels.add(found.group(1)));
      }
    }
    Stream.<Object[]>of(
            Mode.values(),
            Outcome.values(),
            Trigger.values(),
            Write.Status.values(),
            Answer.Status.values(),
            LoopStatus.State.values(),
            Role.values())
        .flatMap(Stream::of)
        .forEach(word -> labels.add(word.toString()));

    assertThat(labels)
        .hasSizeGreaterThan(100)
        .allSatisfy(label -> assertThat(Phrasebook.CHINESE.label(label)).isNotEqualTo(label));
  }

  @Test
  void aPhraseKeepsItsNamesAndNumbers() {
    assertThat(Language.CHINESE.say("Held: flow is 612.5, outside its valid range [50, 500]."))
        .isEqualTo("保持： flow 为 612.5，超出有效范围 [50, 500].");
    assertThat(Language.CHINESE.say("Advice #12 still stands.")).isEqualTo("建议 #12 仍然有效。");
    assertThat(Language.CHINESE.label("{1} left", "$1\\")).isEqualTo("剩余 $1\\");
  }

  /** A reworded sentence would otherwise fall back to English unnoticed. */
  @Test
  void whatALoopSaysOnAnEventfulShiftIsAllInChinese() {
    VirtualPlant plant = CobaltExample.started(ADVISORY);
    plant.decide();
    plant.loop().accept(1, "李");
    plant.loop().reject(plant.decide().id(), "李", "");
    plant.set(FLOW, 300);
    plant.run(1).set(FLOW, 900);
    plant.run(1).set(FLOW, 250);
    plant.run(1).loop().setMode(Mode.AUTO, "李");
    plant.run(1).set(ENABLE, false);
    plant.run(2).set(ENABLE, true);
    IntStream.range(0, 4).forEach(i -> plant.run(1).decide());
    plant.set(setpoint(2), -640);
    plant.run(2);

    assertThat(plant.decisions())
        .extracting(Decision::outcome)
        .contains(
            Outcome.WRITTEN,
            Outcome.REJECTED,
            Outcome.EXPIRED,
            Outcome.HELD,
            Outcome.UNCHANGED,
            Outcome.ADVISED);
    assertThat(
            plant.decisions().stream()
                .flatMap(d -> Stream.of(d.reason(), d.occasion().why()))
                .filter(text -> !text.equals("the schedule")))
        .allSatisfy(
            text ->
                assertThat(Language.CHINESE.say(text).replaceAll("orp|flow", ""))
                    .doesNotContainPattern("[A-Za-z]{3}"));
  }

  @Test
  void eachAlarmAndReasonIsAllInChineseAndKeepsItsValues() {
    assertThat(SENTENCES.lines())
        .allSatisfy(
            example -> {
              String chinese = Language.CHINESE.say(example.replaceAll("[{|}]", ""));
              String rest = chinese.replaceAll(KEPT, "");
              for (String value :
                  VALUE.matcher(example).results().map(found -> found.group(1)).toList()) {
                assertThat(chinese).contains(value);
                rest = rest.replace(value, "");
              }
              assertThat(rest.replaceAll("mg/L|mV|KB", ""))
                  .as(chinese)
                  .doesNotContainPattern("[A-Za-z]{2}");
            });
  }

  @Test
  void whatALoopSaysOfWritesThatGoWrongIsAllInChinese() {
    List<String> said = new ArrayList<>();
    for (Fault fault :
        List.of(
            new Fault.RoundedWrite(setpoint(3), 25),
            new Fault.RoundedWrite(setpoint(3), 9),
            new Fault.RevertedWrite(setpoint(3), Duration.ZERO))) {
      VirtualPlant plant = CobaltExample.started(ADVISORY);
      plant.inject(fault);
      plant.loop().setMode(Mode.AUTO, "李");
      said.addAll(plant.run(15).loop().status().alarms().stream().map(Message::toString).toList());
      plant.loop().forget("李");
      said.addAll(plant.run(3).loop().status().alarms().stream().map(Message::toString).toList());
      plant.decisions().forEach(decision -> said.add(decision.reason()));
      said.add(
          plant
              .journal
              .latestModeChange(plant.last().occasion().loop())
              .orElseThrow()
              .reason()
              .toString());
    }

    assertThat(String.join("\n", said))
        .contains("half applied", "altered (", "reverted (", "discarded what");
    assertThat(said)
        .allSatisfy(
            text ->
                assertThat(Language.CHINESE.say(text).replace("orp", ""))
                    .doesNotContainPattern("[A-Za-z]{3}"));
  }
}
