package io.plantagent.agent.console;

import static io.plantagent.agent.console.ConsoleFixture.CONSOLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.kit.Examples;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both casters are stopped, in a shop whose clock shows a date. */
class ReturnEntryTest {
  private static final long CLOCK = Instant.parse("2026-03-01T00:00:00Z").getEpochSecond();
  private static final String FILE =
      CONSOLE
          + Examples.text("caster-plant.yaml")
              .replace("mode: auto", "mode: shadow")
              .replace("evaluations: 150000", "evaluations: 100")
              .replaceFirst("clock: .*", "clock: " + CLOCK + "\n      back.CC.1: {manual: true}")
              .replaceAll("(available\\.CC\\.\\d): .*", "$1: 0");

  @TempDir Path folder;

  @Test
  void anOperatorEntersADateWhereBackIsManualAndMinutesWhereNothingIsMapped() throws Exception {
    Examples.copyTo(folder);
    try (ConsoleFixture console = new ConsoleFixture(folder, FILE).withUsers().start()) {
      await().until(() -> page(console).contains("not known"));
      assertThat(page(console))
          .contains(
              "input=back.CC.1", "input=backIn.CC.2", "type=\"datetime-local\" name=\"value\"")
          .doesNotContain("backIn.CC.1", "backIn.LF.1", "Sampled at");
      assertThat(
              console.as(Role.OPERATOR, "GET", "/entry?loop=meltshop&input=backIn.CC.2", "").body())
          .contains("Minutes until CC.2 is back");

      assertThat(enter(console, "back.CC.1", "40").body()).contains("shows 2026-03-01 08:00");
      assertThat(enter(console, "backIn.CC.2", "-5").status()).isEqualTo(422);
      assertThat(enter(console, "back.CC.1", "2026-03-01T11:20").status()).isEqualTo(303);
      assertThat(
              console
                  .get("/api/loops/meltshop/inputs/back.CC.1")
                  .json()
                  .at("/entries/0/value")
                  .asLong())
          .isEqualTo(CLOCK + 200 * 60);
      assertThat(enter(console, "backIn.CC.2", "900").status()).isEqualTo(303);
      await().until(() -> !page(console).contains("not known"));
      assertThat(page(console)).contains("in 200 min").containsPattern("in (900|8\\d\\d) min");
    }
  }

  private static String page(ConsoleFixture console) {
    return console.as(Role.OPERATOR, "GET", "/loop?name=meltshop", "").body();
  }

  private static ConsoleFixture.Reply enter(ConsoleFixture console, String input, String value) {
    return console.as(
        Role.OPERATOR,
        "POST",
        "/entry",
        "loop=meltshop&input=" + input + "&value=" + value,
        "Cookie",
        "zone=Asia/Shanghai");
  }
}
