package io.plantagent.agent.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.manual.Manual.Piece;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's links, and the paths that it names, lead somewhere. */
class LinksTest {

  static Stream<Piece> links() {
    return Manual.inProse(Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)"));
  }

  static Stream<Piece> paths() {
    return Manual.spans()
        .filter(span -> span.text().matches("(config|docs|\\.ci|\\w+/src)/[a-z\\d./-]*"))
        .filter(span -> !span.text().startsWith("config/examples/data"));
  }

  @ParameterizedTest
  @MethodSource("links")
  void aLinkResolves(Piece link) {
    String[] parts = link.text().split("#", 2);
    Path target = parts[0].isEmpty() ? link.page() : link.page().resolveSibling(parts[0]);

    assertThat(target).exists();
    if (parts.length > 1) {
      assertThat(anchors(target)).contains(parts[1]);
    }
  }

  @ParameterizedTest
  @MethodSource("paths")
  void aPathExists(Piece path) {
    assertThat(Manual.ROOT.resolve(path.text())).exists();
  }

  private static Stream<String> anchors(Path page) {
    return Manual.prose(page)
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'));
  }
}
