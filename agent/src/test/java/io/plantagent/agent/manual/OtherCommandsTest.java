package io.plantagent.agent.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.JarResources;
import io.plantagent.agent.manual.Manual.Piece;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.yaml.snakeyaml.Yaml;

/** The manual's shell, Maven and curl commands name things that exist. */
class OtherCommandsTest {
  private static final List<String> MODULES =
      List.of("solvers", "config", "connectors", "simulator", "agent");
  private static final String POMS =
      Stream.concat(Stream.of("."), MODULES.stream())
          .map(module -> Manual.read(Manual.ROOT.resolve(module).resolve("pom.xml")))
          .collect(joining());
  private static final List<Path> SOURCES =
      MODULES.stream()
          .flatMap(module -> Manual.files(Manual.ROOT.resolve(module).resolve("src")).stream())
          .filter(file -> file.toString().endsWith(".java"))
          .toList();
  private static final String CODE = SOURCES.stream().map(Manual::read).collect(joining());

  static Stream<Piece> shell() {
    return Manual.blocks("sh"::equals);
  }

  static Stream<Piece> maven() {
    return Stream.concat(
        Manual.commands("mvn"),
        Manual.spans()
            .filter(span -> span.text().matches("-[DP]\\w.*") && !span.text().startsWith("-Djava."))
            .map(span -> new Piece(span.page(), span.line(), "mvn " + span.text())));
  }

  static Stream<Piece> curl() {
    return Manual.commands("curl");
  }

  static Stream<Piece> routes() {
    return Manual.spans().filter(span -> span.text().matches("(GET|POST|PUT|DELETE) /\\S*"));
  }

  @Test
  void noBlockIsInALanguageThatGoesUnchecked() {
    Pattern checked = Pattern.compile("sh|yaml|java|text|");

    assertThat(Manual.blocks(checked.asMatchPredicate().negate())).isEmpty();
    assertThat(Manual.blocks(language -> language.isEmpty() || language.equals("text")))
        .as("A command belongs in an sh block")
        .noneMatch(block -> block.text().matches("(?s)(\\./plant-agent|mvn|curl|sudo) .*"));
  }

  @ParameterizedTest
  @MethodSource("shell")
  @DisabledOnOs(OS.WINDOWS)
  void aShellBlockParses(Piece block) throws IOException, InterruptedException {
    Process sh =
        new ProcessBuilder("sh", "-n", "-c", block.text()).redirectErrorStream(true).start();

    assertThat(new String(sh.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(sh.waitFor()).isZero();
  }

  @ParameterizedTest
  @MethodSource("maven")
  void aMavenCommandNamesRealModulesProfilesAndClasses(Piece command) {
    List<String> words = Manual.words(command.text());
    for (int i = 1; i < words.size(); i++) {
      String word = words.get(i);
      if (words.get(i - 1).equals("-pl")) {
        assertThat(MODULES).contains(word.split(","));
      } else if (word.startsWith("-P")) {
        each(word.substring(2)).forEach(id -> has(POMS, "<id>" + id + "</id>"));
      } else if (word.startsWith("-D")) {
        String[] parts = word.substring(2).split("=", 2);
        checkProperty(parts[0], parts.length > 1 ? parts[1] : "");
      } else if (word.matches("\\w+:[\\w-]+")) {
        String plugin = word.substring(0, word.indexOf(':'));
        assertThat(
                POMS.contains(plugin + "-maven-plugin")
                    || POMS.contains("maven-" + plugin + "-plugin"))
            .as(word)
            .isTrue();
      } else {
        assertThat(word)
            .matches("-(q|o|B|am|pl|ntp)|clean|(test-)?compile|test|package|verify|install");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("curl")
  void curlNamesARealRoute(Piece command) {
    List<String> words = Manual.words(command.text());
    String address =
        words.stream().filter(word -> word.startsWith("http")).findFirst().orElseThrow();

    assertRoute(
        words.contains("-X") ? words.get(words.indexOf("-X") + 1) : "GET",
        URI.create(address).getPath());
  }

  @ParameterizedTest
  @MethodSource("routes")
  void aListedRouteIsReal(Piece route) {
    List<String> words = Manual.words(route.text());

    assertRoute(words.get(0), words.get(1).replaceFirst("\\?.*", ""));
  }

  private static void checkProperty(String name, String value) {
    switch (name) {
      case "skipTests" -> assertThat(value).isEmpty();
      case "test" -> each(value).forEach(test -> hasClass(test.replaceFirst("#.*", "")));
      case "benchmark" -> hasClass("agent." + value.replace("NAME", "*"));
      case "bench" -> has(CODE + POMS, "\"" + value.replaceFirst("[: ].*", "") + "\"");
      default ->
          assertThat(
                  Stream.of("<" + name + ">", "${" + name + "}", "<name>" + name + "<")
                          .anyMatch(POMS::contains)
                      || CODE.contains("\"" + name + "\""))
              .as("Something reads the property " + name)
              .isTrue();
    }
  }

  private static void hasClass(String name) {
    var matcher =
        FileSystems.getDefault()
            .getPathMatcher("glob:**/" + name.replace('.', '/').replace("/*", "/**") + ".java");
    assertThat(SOURCES.stream().anyMatch(matcher::matches)).as("There is a class " + name).isTrue();
  }

  private static void has(String text, String part) {
    assertThat(text.contains(part)).as("The project has " + part).isTrue();
  }

  private static Stream<String> each(String list) {
    return Stream.of(list.split(","));
  }

  private static void assertRoute(String method, String path) {
    Map<String, Map<String, Map<String, ?>>> api =
        new Yaml().load(JarResources.text("console/openapi.yaml"));
    assertThat(api.get("paths").entrySet())
        .filteredOn(route -> path.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+")))
        .as(path)
        .anyMatch(route -> route.getValue().containsKey(method.toLowerCase(Locale.ROOT)));
  }
}
