package io.plantagent.config.yaml;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What the settings of one file share, and what it shares with the files that it names. */
final class YamlDocument {
  static final int MOST_VALUES = 1_000_000;

  /** One reading of a file and of all that it names. */
  private static final class Reading {
    final Map<Path, YamlNode> files = new HashMap<>();
    long values;
    volatile boolean over;
  }

  final Path file;
  final Map<String, String> environment;
  final Mistakes mistakes;

  /** Settings that a misspelt key was meant for: one slip is one mistake, not two. */
  final Set<String> misspelt = new HashSet<>();

  private final Reading reading;

  YamlDocument(Path file, Map<String, String> environment, Mistakes mistakes) {
    this(file, environment, mistakes, new Reading());
  }

  private YamlDocument(
      Path file, Map<String, String> environment, Mistakes mistakes, Reading reading) {
    this.file = file;
    this.environment = environment;
    this.mistakes = mistakes;
    this.reading = reading;
  }

  static BadInputException tooManyValues(Path file, int line) {
    return new BadInputException(
            Mistake.inFile(
                file,
                line,
                "With its aliases, model files and their tables written out, this is over the limit"
                    + " of "
                    + MOST_VALUES
                    + " values. Split the plant between agents."))
        .endingTheReading();
  }

  /** The top level of this file. */
  Setting root(YamlNode node) {
    count(node.weight());
    return Setting.root(this, node);
  }

  /** The top level of a file that this one names. Many loops may name one, so it is parsed once. */
  Setting named(Path other) {
    YamlNode node =
        reading.files.computeIfAbsent(
            other,
            any -> YamlNodeBuilder.compose(YamlFile.textOf(other, mistakes), other, mistakes));
    return new YamlDocument(other, environment, mistakes, reading).root(node);
  }

  void count(long values) {
    reading.values += values;
    if (!reading.over && reading.values > MOST_VALUES) {
      throw tooManyValues(file, 0);
    }
  }

  void checkHeap() {
    if (!reading.over) {
      HeapLimitCheck.require(file, 0);
    }
  }

  void letGo() {
    reading.over = true;
    reading.files.clear();
  }
}
