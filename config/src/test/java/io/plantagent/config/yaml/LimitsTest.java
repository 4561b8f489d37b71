package io.plantagent.config.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  @TempDir Path folder;
  private final Mistakes mistakes = new Mistakes();

  /** Each line has its own number, and the one before. */
  private static String lines(int count, String format) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> format.replace("N", "" + i).replace("P", "" + (i - 1)) + "\n")
        .collect(Collectors.joining());
  }

  static Stream<Arguments> pastALimit() {
    String wide = "a0: &a0\n" + lines(2000, "  kN: 1");
    return Stream.of(
        arguments(
            "aliases of aliases",
            "a0: &a0 [1]\n" + lines(60, "aN: &aN [*aP, *aP]"),
            "1000000 values"),
        arguments("many merges", wide + lines(600, "aN: {<<: *a0}"), "1000000 values"),
        arguments(
            "one merge many times",
            wide + "b: {<<: [" + "*a0, ".repeat(1100) + "]}",
            "1000000 values"),
        arguments(
            "a long alias",
            "a: &a " + "x".repeat(10_000) + "\nb: [" + "*a, ".repeat(10_000) + "]",
            "1000000 values"),
        arguments("depth by aliases", "a0: &a0 [1]\n" + lines(60, "aN: &aN [*aP]"), "50 levels"),
        arguments("a long word", "a: " + "x".repeat(3 << 20), "20000 characters"),
        arguments("many words", "a: " + "x ".repeat(11_000), "20000 characters"),
        arguments("a long comment", "#" + "x".repeat(3 << 20), "20000 characters"),
        arguments("a large file", "#\n".repeat(3 << 20), "4 MB"),
        arguments("many mistakes", "a: 1\n".repeat(100_000), "The list stops at 200 mistakes"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pastALimit")
  void inputPastALimitIsRefused(String name, String text, String limit) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(limit);
  }

  @Test
  void aThousandLoopsMayShareManyAnchors() throws IOException {
    Setting root =
        read("a: &a {low: 1, high: 2}\n" + lines(1000, "lN: [" + "{<<: *a}, ".repeat(30) + "]"));
    assertThat(root.get("l1000").items().get(29).get("high").number()).isEqualTo(2);
    mistakes.throwIfAny();
  }

  @Test
  void aModelFileCountsEachTimeThatItIsNamed() throws IOException {
    Files.writeString(folder.resolve("model.yaml"), lines(2000, "kN: 1"));
    Setting root = read(lines(1000, "aN: model.yaml"));
    assertThat(root.get("a1").inlineOrFile().get("k2000").number()).isOne();
    assertThatThrownBy(() -> root.entries().values().forEach(Setting::inlineOrFile))
        .hasMessageContaining("1000000 values");
  }

  private Setting read(String text) throws IOException {
    return YamlFile.read(Files.writeString(folder.resolve("a.yaml"), text), Map.of(), mistakes);
  }
}
