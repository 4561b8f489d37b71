package io.plantagent.config.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlFileTest {
  private static final String CLEAN = "name: Kühler\nlimits: [-610, -505]\nunit:\n  every: 10m\n";

  @TempDir Path folder;
  private final Mistakes mistakes = new Mistakes();

  static Stream<byte[]> asPeopleSaveIt() {
    return Stream.of(
        ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_8),
        ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE),
        ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16BE),
        CLEAN.getBytes(Charset.forName("windows-1252")),
        CLEAN.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
        CLEAN.replace(": ", ":\u00A0").getBytes(StandardCharsets.UTF_8),
        CLEAN.replace("\n", " \t\r").getBytes(StandardCharsets.UTF_8),
        CLEAN.replace("-", "\u2212").getBytes(StandardCharsets.UTF_8),
        CLEAN.replace("  ", "\u00A0\u00A0").replace("610", "６１０").getBytes(StandardCharsets.UTF_8),
        ("---\n\t# a comment\n" + CLEAN + "...\n").getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @MethodSource("asPeopleSaveIt")
  void readsLikeACleanFile(byte[] bytes) throws IOException {
    Setting root = YamlFile.read(Files.write(folder.resolve("a.yaml"), bytes), mistakes);

    assertThat(root.get("name").text()).isEqualTo("Kühler");
    assertThat(root.get("limits").range()).isEqualTo(new Range(-610, -505));
    assertThat(root.get("unit").get("every").duration()).isEqualTo(Duration.ofMinutes(10));
    mistakes.throwIfAny();
  }

  @Test
  void anchorsAndMergeKeysWorkAndOwnKeysWin() {
    Setting root =
        parse("x-rules: &r {step: 5, band: 1}\na: {<<: *r, step: 7}\nb: *r\n").allowOnly("a", "b");

    assertThat(root.get("a").get("step").number()).isEqualTo(7);
    assertThat(root.get("a").get("band").number()).isEqualTo(1);
    assertThat(root.get("b").get("step").number()).isEqualTo(5);
    mistakes.throwIfAny();
  }

  @Test
  void aDuplicateKeyNamesBothLines() {
    parse("a: 1\nb: 2\na: 3\n").entries();

    assertThatThrownBy(mistakes::throwIfAny)
        .hasMessageStartingWith("a.yaml:3: a:")
        .hasMessageContaining("line 1");
  }

  @Test
  void yamlsOwnGuessesAboutTypesDoNotApply() {
    Setting root = parse("a: 010\nb: no\nc: 1e3\nd: 1:30\n");

    assertThat(root.get("a").number()).isEqualTo(10);
    assertThat(root.get("b").text()).isEqualTo("no");
    assertThat(root.get("c").number()).isEqualTo(1000);
    assertThat(root.get("d").number()).isNaN();
    assertThat(mistakes.count()).isOne();
  }

  @Test
  void variablesComeFromTheEnvironmentAndStayText() {
    Setting root = parse("a: ${SET}\nb: ${UNSET:-7}\nc: $${SET}\nd: ${UNSET}\n");

    assertThat(root.get("a").text()).isEqualTo("x: [$1");
    assertThat(root.get("b").number()).isEqualTo(7);
    assertThat(root.get("c").text()).isEqualTo("${SET}");
    root.get("d").text();
    assertThatThrownBy(mistakes::throwIfAny)
        .hasMessageStartingWith("a.yaml:4: d")
        .hasMessageContaining("export UNSET");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "password: *hunter2",
        "password: \"hunter2",
        "password: [hunter2]",
        "pasword: hunter2",
        "{password: x, hunter2}",
        "endpoint: opc.tcp://me:hunter2@host"
      })
  void aPasswordNeverReachesAMistake(String text) {
    assertThatThrownBy(
            () -> {
              Setting root = parse(text).allowOnly("password", "endpoint");
              root.get("password").text("");
              root.get("endpoint").number(0);
              mistakes.throwIfAny();
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("hunter2");
  }

  static Stream<Arguments> unreadable() {
    return Stream.of(
        arguments("a:\n\tb: 1\n", "a.yaml:2: This line is indented with a tab"),
        arguments("a: [1, 2\nb: 3\n", "starts on line 1"),
        arguments("# nothing\n", "empty"),
        arguments("a: 1\nb: \u0007x\n", "a.yaml:2: There is a control character"),
        arguments("a: " + "[".repeat(100_000), "50 levels deep"),
        arguments("&a {<<: *a}", "circle"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("unreadable")
  void anUnreadableFileSaysWhy(String text, String cause) {
    assertThatThrownBy(() -> parse(text).entries())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aliasesOfAliasesAreNeverExpanded() {
    StringBuilder text = new StringBuilder("a0: &a0 [1, 1]\n");
    for (int i = 1; i < 60; i++) {
      text.append("a%1$d: &a%1$d [*a%2$d, *a%2$d]\n".formatted(i, i - 1));
    }
    parse(text.toString()).get("a59").range();

    assertThatThrownBy(mistakes::throwIfAny).hasMessageContaining("single value");
  }

  private Setting parse(String text) {
    return YamlFile.parse(text, Path.of("a.yaml"), Map.of("SET", "x: [$1"), mistakes);
  }
}
