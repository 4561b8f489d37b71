package io.plantagent.agent.kind.sinter;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.Replays;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A loop with more materials than it can draw a front for while the plant waits. */
class LargeYardTest {
  @TempDir Path folder;

  @Test
  void theLoopActsOnTheCheapestBlendAndItsPicturesHaveTheFrontAndPrices() {
    String table = Examples.text("sinter-materials.csv");
    String pilbara = table.lines().skip(1).findFirst().orElseThrow();
    String dearer =
        IntStream.range(0, 4)
            .mapToObj(i -> pilbara.replace("pilbara,ore,812", "offer" + i + ",ore,99" + i) + "\n")
            .collect(Collectors.joining());
    SinterFixture sinter =
        new SinterFixture(
            folder,
            Scenario.still(),
            () -> SinterFixture.write(folder.resolve("sinter-materials.csv"), table + dearer));
    Decision first = sinter.plant.run(5).decide();

    assertThat(first.outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(first.result().status()).isEqualTo(Answer.Status.OPTIMAL);
    assertThat(first.result().message().toString()).doesNotContain("richest");
    BlendDetails details = BlendDetails.of(first.result());
    assertThat(details.front()).hasSize(1);
    assertThat(details.breakEven()).isEmpty();
    assertThat(details.binding()).isNotEmpty();
    Replays.assertSame(first);

    List<ReportFigure> pictures = sinter.plant.loop().snapshot().lastAnswer().pictures().get();
    assertThat(pictures.get(0).caption().toString())
        .startsWith("Each point is the cheapest blend with");
    assertThat(pictures.get(pictures.size() - 1).content().toString()).contains("offer3");
  }
}
