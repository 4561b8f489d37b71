package io.plantagent.solvers.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.solvers.search.Parameter;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages under docs/ say what the code does. */
class ManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(.*?)```\\s+```text\n(.*?)```", Pattern.DOTALL);

  @Test
  void theLibraryExamplesRunOnThisModuleAlone(@TempDir Path folder) throws Exception {
    List<MatchResult> examples = EXAMPLE.matcher(page("library.md")).results().toList();
    assertThat(examples).hasSize(2);

    for (MatchResult example : examples) {
      Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
      Process java =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Duser.language=en",
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  home(Catalogue.class) + File.pathSeparator + home(EigenDecomposition.class),
                  source.toString())
              .redirectErrorStream(true)
              .start();

      assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .containsIgnoringNewLines(example.group(2));
      assertThat(java.waitFor()).isZero();
    }
  }

  @Test
  void everyParameterIsListedWithItsDefault() throws IOException {
    String page = page("algorithms.md");

    for (String name : Catalogue.names().stream().filter(known -> !known.equals("auto")).toList()) {
      String section =
          Stream.of(page.split("\n## ", -1))
              .filter(text -> text.lines().findFirst().orElseThrow().contains("`" + name + "`"))
              .findFirst()
              .orElseThrow();
      for (Parameter parameter : Catalogue.named(name).parameters()) {
        String value =
            BigDecimal.valueOf(parameter.value())
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();

        assertThat(section.replace("1e-8", "0.00000001"))
            .as(name)
            .containsPattern(
                "\\| `%s` \\| ([^|]*: )?%s[ ;]".formatted(parameter.name(), Pattern.quote(value)));
      }
    }
  }

  private static String page(String name) throws IOException {
    return Files.readString(Path.of(System.getProperty("project.root"), "docs", name))
        .replace("\r", "");
  }

  private static Path home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
