package io.plantagent.agent.console.view;

import static io.plantagent.agent.kit.CobaltExample.ADVISORY;
import static io.plantagent.agent.kit.CobaltExample.ENABLE;
import static io.plantagent.agent.kit.CobaltExample.FLOW;
import static io.plantagent.agent.kit.CobaltExample.setpoint;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Signature;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LanguageTest {
  private static final Pattern NAME_OR_NUMBER =
      Pattern.compile(
          "`\\w+`|orp\\.\\d|flow|temperature|inletCobalt|李|ORP|Good|Bad_\\w+|(?<!/m)-?\\d+(\\.\\d+)?");
  private static final PageContext CHINESE =
      new PageContext(
          Requester.ANONYMOUS,
          Language.CHINESE,
          ZoneOffset.UTC,
          Instant.EPOCH,
          "/",
          Message.EMPTY,
          false);

  @Test
  void aMessageKeepsItsNamesAndNumbers() {
    VirtualPlant plant = CobaltExample.started(ADVISORY);
    assertThat(CHINESE.say(plant.decide().message())).isEqualTo("建议 #1 仍然有效。");
    plant.set(FLOW, 612.5);

    assertThat(CHINESE.say(plant.run(1).last().message()))
        .isEqualTo("保持：流量 为 612.5 m³/h，超出有效范围 [50, 500] m³/h。");
  }

  @Test
  void aUsersTextIsNeverTranslatedOrInterpretedAndStaysOnOneLine() {
    assertThat(CHINESE.label("page.timeLeft", "$1\\ {0} 'auto'\nHeld:"))
        .isEqualTo("剩余 $1\\ {0} 'auto' Held:");
    assertThat(CHINESE.signer(new Signature("operator", Instant.EPOCH))).isEqualTo("operator");
    assertThat(CHINESE.signer(new Signature("the agent", Instant.EPOCH))).isEqualTo("代理程序");
  }

  @Test
  void aMessageStoredWithNoKeyShowsWholeInEnglish() {
    String reason = "The write failed: orp.4 refused (Bad_OutOfRange). The rest was put back.";

    assertThat(CHINESE.say(Message.stored(reason, null))).isEqualTo(reason);
  }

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
    assertThat(allSaidBy(plant)).allSatisfy(LanguageTest::isAllChineseAndKeepsItsValues);
  }

  @Test
  void whatALoopSaysOfWritesThatGoWrongIsAllInChinese() {
    List<Message> said = new ArrayList<>();
    for (Fault fault :
        List.of(
            new Fault.RoundedWrite(setpoint(3), 25),
            new Fault.RoundedWrite(setpoint(3), 9),
            new Fault.RevertedWrite(setpoint(3), Duration.ZERO))) {
      VirtualPlant plant = CobaltExample.started(ADVISORY);
      plant.inject(fault);
      plant.loop().setMode(Mode.AUTO, "李");
      said.addAll(allSaidBy(plant.run(15)));
      plant.loop().forget("李");
      said.addAll(allSaidBy(plant.run(3)));
    }

    assertThat(said.toString())
        .contains("half applied", "altered (", "reverted (", "discarded what");
    assertThat(said).allSatisfy(LanguageTest::isAllChineseAndKeepsItsValues);
  }

  @Test
  void aFailedPutBackIsAllInChinese() {
    VirtualPlant plant = CobaltExample.started(ADVISORY);
    plant.inject(new Fault.RefusedWrite(setpoint(4), Status.BAD_OUT_OF_RANGE));
    plant
        .link()
        .afterWrite(
            write -> {
              if (write.tag().identifier().equals(setpoint(4))) {
                plant.set(ENABLE, false);
              }
            });
    plant.loop().setMode(Mode.AUTO, "李");
    List<Message> said = allSaidBy(plant.run(15));

    assertThat(said.toString()).contains("The rest could not be put back: the permit is false");
    assertThat(said).allSatisfy(LanguageTest::isAllChineseAndKeepsItsValues);
  }

  @Test
  void aLinkLostDuringAWriteIsAllInChinese() {
    VirtualPlant plant = CobaltExample.started(ADVISORY);
    plant
        .link()
        .afterWrite(write -> plant.link().setUp(!write.tag().identifier().equals(setpoint(1))));
    plant.loop().setMode(Mode.AUTO, "李");
    List<Message> said = allSaidBy(plant.run(15));

    assertThat(said.toString()).contains("no sure answer", "the link is down");
    assertThat(said).allSatisfy(LanguageTest::isAllChineseAndKeepsItsValues);
  }

  private static List<Message> allSaidBy(VirtualPlant plant) {
    List<Message> said = new ArrayList<>(plant.loop().status().alarms());
    for (Decision decision : plant.decisions()) {
      said.add(decision.message());

      said.add(decision.occasion().whyMessage());

      if (decision.result() != null) {
        said.add(decision.result().message());
      }
      decision.writes().forEach(write -> said.add(write.detailMessage()));
    }
    plant
        .journal
        .modeChanges(plant.last().occasion().loop(), 10)
        .forEach(change -> said.add(change.reason()));
    return said;
  }

  private static void isAllChineseAndKeepsItsValues(Message message) {
    String chinese = CHINESE.say(message);
    assertThat(namesAndNumbers(chinese))
        .as(chinese)
        .containsExactlyInAnyOrderElementsOf(namesAndNumbers(message.in(Locale.ENGLISH)));
    assertThat(NAME_OR_NUMBER.matcher(chinese).replaceAll("").replace("target", ""))
        .as(chinese)
        .doesNotContainPattern("[A-Za-z]{3}");
  }

  private static List<String> namesAndNumbers(String text) {
    return NAME_OR_NUMBER.matcher(text).results().map(MatchResult::group).toList();
  }
}
