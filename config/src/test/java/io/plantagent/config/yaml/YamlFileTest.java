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
import java.util.List;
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
        CLEAN.replace(": ", "：").replace(", ", "，").getBytes(Charset.forName("GBK")),
        CLEAN.replace("[", "【").replace("]", "】").getBytes(StandardCharsets.UTF_8),
        CLEAN
            .replace("Kühler", "„Kühler“")
            .replace("10m", "“10 Minutes”")
            .getBytes(StandardCharsets.UTF_8),
        CLEAN
            .replace("Kühler", "\u202AKüh\u00ADler\u200B\u00A0# pasted")
            .getBytes(StandardCharsets.UTF_8),
        CLEAN.replace("\n  every: 10m", " {every：１０分钟，spare：1}").getBytes(StandardCharsets.UTF_8),
        CLEAN.replace(" [-610, -505]", "\n– −610\n– −505").getBytes(StandardCharsets.UTF_8),
        CLEAN.replace(": ", ":\t").getBytes(StandardCharsets.UTF_8),
        ("```yaml\n" + CLEAN + "```\n").getBytes(StandardCharsets.UTF_8),
        (CLEAN + "---\n").getBytes(StandardCharsets.UTF_8),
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
        "password: !hunter2",
        "{password: 1,2hunter2}",
        "password: \"\\xhunter2\"",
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
        arguments("a: 1\nb:2\nc: 3\n", "a.yaml:2: Put a space after the key's colon"),
        arguments("a: \"C:\\data\"", "Use single quotes"),
        arguments("a: {b: ${SET}}", "a variable needs quotes"),
        arguments("a: !old 5", "drops a word that starts with !"),
        arguments("a: 1\n---\nb: 2", "a.yaml:3: A second document"),
        arguments("&a {<<: *a}", "circle"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("unreadable")
  void anUnreadableFileSaysWhy(String text, String cause) {
    assertThatThrownBy(() -> parse(text).entries())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{flow: 250,5}",
        "{flow: 250,5, target: 1}",
        "{drift: 2,5%}",
        "{every: 1,5h}",
        "{evaluations: 100,000}",
        "[0,5, 20]",
        "[-610, -505,5]",
        "[ore, 812,5, 9]",
        "[0,5 * x]",
        "[x * 0,5]"
      })
  void aDecimalCommaWithinBracketsIsOneMistake(String value) {
    parse("a: " + value);
    assertThat(mistakes.count()).isOne();
    assertThatThrownBy(mistakes::throwIfAny)
        .hasMessageContainingAll("a.yaml:1: a", "decimal comma");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[0,5]", "[-610,-505]", "[0.5,20]", "[1.0E-4,5]", "[C1,101]", "[\"0\",5]"})
  void aListNeedsNoSpaces(String value) {
    assertThat(parse("a: " + value).get("a").items()).hasSize(2);
    mistakes.throwIfAny();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ns=2;s=一号炉：温度，上　部", "the “hot” zone", "it’s 5’ long"})
  void wideMarksWithinAValueStay(String value) {
    assertThat(parse("a: " + value).get("a").text()).isEqualTo(value);
    assertThat(parse("{a: " + value + "}").get("a").text()).isEqualTo(value);
  }

  @Test
  void whatIsInPlainQuotesStays() {
    String odd = "{b：1，c： “x” \u200B\u00A0";
    Setting root = parse("a: '" + odd + "'\nb: \"" + odd + "\"");
    assertThat(root.get("a").text()).isEqualTo(odd);
    assertThat(root.get("b").text()).isEqualTo(odd);
    assertThat(parse("{\"a\":\"" + odd + "\"}").get("a").text()).isEqualTo(odd);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"C:\\temp\\new\"", "\"data\\Log\"", "\"\\\\nas\\backups\""})
  void aWindowsPathInDoubleQuotesIsNeverMisread(String path) {
    parse("a: " + path).get("a").path();
    assertThatThrownBy(mistakes::throwIfAny).hasMessageContaining("Use single quotes");
  }

  @Test
  void aPointThatMayMarkThousandsIsNoWholeNumber() {
    Setting root = parse("a: 100.000\nb: 100_000\nc: 100.0");
    assertThat(root.get("b").whole(1, 1_000_000)).isEqualTo(100_000);
    assertThat(root.get("c").whole(1, 1_000_000)).isEqualTo(100);
    root.get("a").whole(1, 1_000_000);
    assertThat(mistakes.count()).isOne();
  }

  @Test
  void ofTwoNamesThatDifferInCaseTheExactOneIsChosen() {
    Setting root = parse("a: dcs\nb: ＤＣＳ");
    assertThat(root.get("a").oneOf(List.of("DCS", "dcs"))).contains("dcs");
    assertThat(root.get("b").oneOf(List.of("plc", "dcs"))).contains("dcs");
  }

  @Test
  void anEmptyVariableTakesItsDefault() {
    Setting root = YamlFile.parse("a: ${E:-7}", Path.of("a.yaml"), Map.of("E", ""), mistakes);
    assertThat(root.get("a").number()).isEqualTo(7);
  }

  private Setting parse(String text) {
    return YamlFile.parse(text, Path.of("a.yaml"), Map.of("SET", "x: [$1"), mistakes);
  }
}
