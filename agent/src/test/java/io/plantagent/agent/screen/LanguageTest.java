package io.plantagent.agent.screen;

import static io.plantagent.agent.kit.Cobalt.ADVISORY;
import static io.plantagent.agent.kit.Cobalt.ENABLE;
import static io.plantagent.agent.kit.Cobalt.FLOW;
import static io.plantagent.agent.kit.Cobalt.setpoint;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.access.Role;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Kinds;
import io.plantagent.agent.kit.Cobalt;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.record.Write;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LanguageTest {
  private static final Pattern LABEL = Pattern.compile("s\\.t\\(\"([^\"]+)\"");

  @Test
  void everyLabelOfEveryTemplateHasItsChinese() throws IOException {
    List<String> labels = new ArrayList<>(Kinds.names());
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
            Standing.State.values(),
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
    VirtualPlant plant = Cobalt.started(ADVISORY);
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
}
