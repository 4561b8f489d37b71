package io.plantagent.config.yaml;

import java.io.FilterReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/** SnakeYAML's events for a text, with its errors in our words. */
final class YamlEventReader {
  private static final int LONGEST_VALUE = 20_000;

  private final String text;
  private final Path file;
  private final StreamReader stream;
  private final Parser parser;

  YamlEventReader(String text, Path file) {
    this.text = text;
    this.file = file;
    this.stream = new StreamReader(new Lookahead());
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    this.parser = new ParserImpl(stream, options);
  }

  static int lineOf(Event event) {
    return event.getStartMark().getLine() + 1;
  }

  Event peek() {
    try {
      return parser.peekEvent();
    } catch (MarkedYAMLException e) {
      throw new BadInputException(TypoHints.syntax(text, file, e));
    } catch (ReaderException e) {
      int at = text.indexOf(e.getCodePoint());
      throw refusal(
          at < 0 ? 0 : (int) text.substring(0, at + 1).lines().count(),
          "There is a control character here. Remove it, or check that this is a YAML text file.");
    } catch (YAMLException | IllegalArgumentException e) {
      throw refusal(
          stream.getLine() + 1, "This is not valid YAML. Put the value in single quotes.");
    }
  }

  Event next() {
    peek();
    return parser.getEvent();
  }

  void checkLength(int line, int length) {
    if (length > LONGEST_VALUE) {
      throw tooLong(line);
    }
  }

  BadInputException refusal(int line, String remedy) {
    return new BadInputException(Mistake.inFile(file, line, remedy));
  }

  private BadInputException tooLong(int line) {
    return refusal(
        line,
        "A value or a comment is over the limit of "
            + LONGEST_VALUE
            + " characters. Shorten it, or close its quotation mark.");
  }

  /** SnakeYAML takes time with the square of a word's length, so a long one is cut short. */
  private final class Lookahead extends FilterReader {
    private int codePoints;

    Lookahead() {
      super(new StringReader(text));
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      checkLength(stream.getLine() + 1, codePoints - stream.getIndex());
      int count = super.read(into, offset, length);
      for (int i = 0; i < count; i++) {
        codePoints += Character.isLowSurrogate(into[offset + i]) ? 0 : 1;
      }
      return count;
    }
  }
}
