package io.plantagent.agent.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages of docs/, taken apart. */
final class Manual {
  static final Path ROOT = Path.of(System.getProperty("project.root"));

  private static final Pattern FENCED = Pattern.compile("(?ms)^ *```(\\w*)[^\\n]*\\n(.*?)^ *```");
  private static final Pattern SPAN = Pattern.compile("`([^`]+)`");

  /** A piece of a page. Its name in a test's report is its place. */
  record Piece(Path page, long line, String text) {
    @Override
    public String toString() {
      return ROOT.relativize(page) + ":" + line + " " + text.lines().findFirst().orElse("");
    }
  }

  private Manual() {}

  static List<Path> pages() {
    return Stream.concat(Stream.of(ROOT.resolve("README.md")), files(ROOT.resolve("docs")).stream())
        .filter(file -> file.toString().endsWith(".md"))
        .toList();
  }

  /** The fenced blocks whose language passes the test. */
  static Stream<Piece> blocks(Predicate<String> language) {
    return pages().stream()
        .flatMap(
            page -> {
              String text = read(page);
              return FENCED
                  .matcher(text)
                  .results()
                  .filter(block -> language.test(block.group(1)))
                  .map(block -> piece(page, text, block, block.group(2).stripIndent()));
            });
  }

  /** What is between single backticks. */
  static Stream<Piece> spans() {
    return inProse(SPAN).map(span -> new Piece(span.page, span.line, span.text.replace('\n', ' ')));
  }

  /** The first group of each match outside the fenced blocks. */
  static Stream<Piece> inProse(Pattern pattern) {
    return pages().stream()
        .flatMap(
            page -> {
              String text = prose(page);
              return pattern.matcher(text).results().map(m -> piece(page, text, m, m.group(1)));
            });
  }

  /** A page with its fenced blocks blanked. */
  static String prose(Path page) {
    return FENCED.matcher(read(page)).replaceAll(block -> block.group().replaceAll("[^\\n]", ""));
  }

  /** Each use of a program, in a shell block or between backticks, from its name on. */
  static Stream<Piece> commands(String program) {
    Pattern use =
        Pattern.compile(
            "(?m)(?:^|[&|;(] *)(?:sudo (?:-u \\S+ )?|\\w+=(?:\"[^\"]*\"|'[^']*'|\\S*) )*"
                + "(?:[\\w./\\\\-]*[/\\\\])?("
                + program
                + "(?: +(?:\"[^\"]*\"|'[^']*'|[^\\s&|;<>()#'\"])+)+)");
    return Stream.concat(blocks("sh"::equals), spans())
        .flatMap(
            piece ->
                use.matcher(piece.text.replace("\\\n", " "))
                    .results()
                    .map(found -> new Piece(piece.page, piece.line, found.group(1))));
  }

  /** A command's words, less quotes and the brackets round optional ones. */
  static List<String> words(String command) {
    return Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s'\"])+")
        .matcher(command)
        .results()
        .map(word -> word.group().replaceAll("^\\[|]$|['\"]", ""))
        .toList();
  }

  static List<Path> files(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Piece piece(Path page, String text, MatchResult at, String content) {
    return new Piece(
        page, 1 + text.chars().limit(at.start()).filter(c -> c == '\n').count(), content);
  }
}
