package io.plantagent.config.yaml;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.reader.ReaderException;

/** Opens a YAML file as a tree of settings. */
public final class YamlFile {
  static final int DEEPEST = 50;
  private static final int MOST_ALIASES = 20_000;

  /** Only a line's first key, so that no value's own text is touched. */
  private static final Pattern AFTER_KEY =
      Pattern.compile("^((?:- )?[\\p{L}\\d_.-]{1,200}:|-)[\\u00A0\\u3000]+");

  private YamlFile() {}

  /** The file's top level, with this process's environment. */
  public static Setting read(Path file, Mistakes mistakes) {
    return read(file, System.getenv(), mistakes);
  }

  /**
   * The file's top level. Mistakes in its settings gather in {@code mistakes}.
   *
   * @throws BadInputException if the file cannot be read as YAML at all
   */
  public static Setting read(Path file, Map<String, String> environment, Mistakes mistakes) {
    return parse(TextFile.read(file, mistakes), file, environment, mistakes);
  }

  /** Like {@link #read}, for text that stands for {@code file}. */
  public static Setting parse(
      String text, Path file, Map<String, String> environment, Mistakes mistakes) {
    Node root = compose(text, file);
    return Setting.root(new Document(file, environment, mistakes), root);
  }

  private static Node compose(String text, Path file) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(TextFile.MOST_BYTES);
    options.setNestingDepthLimit(DEEPEST);
    options.setMaxAliasesForCollections(MOST_ALIASES);
    Node root;
    try {
      root = new Yaml(options).compose(new StringReader(withPlainSpaces(text)));
    } catch (MarkedYAMLException e) {
      throw new BadInputException(syntaxMistake(text, file, e));
    } catch (ReaderException e) {
      int at = text.indexOf(e.getCodePoint());
      int line = at < 0 ? 0 : (int) text.substring(0, at + 1).lines().count();
      throw new BadInputException(
          Mistake.inFile(
              file,
              line,
              "There is a control character here. Remove it, or check that this is a YAML text"
                  + " file."));
    } catch (YAMLException e) {
      throw new BadInputException(
          Mistake.inFile(
              file,
              0,
              "The file is past a limit ("
                  + DEEPEST
                  + " levels deep, "
                  + MOST_ALIASES
                  + " aliases): "
                  + e.getMessage()));
    }
    if (root == null) {
      throw new BadInputException(
          Mistake.inFile(file, 0, "The file is empty. `plant-agent init` writes a starter."));
    }
    return root;
  }

  /** Indentation pasted from a web page holds no-break spaces, and line ends gather stray tabs. */
  private static String withPlainSpaces(String text) {
    return text.lines()
        .map(
            line -> {
              int start = 0;
              while (start < line.length()
                  && (line.charAt(start) == ' ' || line.charAt(start) == '\u00A0')) {
                start++;
              }
              String rest =
                  AFTER_KEY.matcher(line.substring(start)).replaceFirst("$1 ").stripTrailing();
              return " ".repeat(start) + (rest.strip().startsWith("#") ? rest.strip() : rest);
            })
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** SnakeYAML's own message quotes the line, which may hold a password. */
  private static Mistake syntaxMistake(String text, Path file, MarkedYAMLException e) {
    Mark mark = e.getProblemMark();
    int line = mark == null ? 0 : mark.getLine() + 1;
    String content = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    Mark opening = e.getContextMark();
    String remedy;
    if (content.matches(" *\\t.*")) {
      remedy = "This line is indented with a tab. YAML takes spaces only.";
    } else if (Setting.isSecret(content)) {
      remedy =
          "This is not valid YAML. Put the password in single quotes, or write \"${NAME}\" to take"
              + " it from the environment.";
    } else {
      remedy =
          "This is not valid YAML: "
              + e.getProblem()
              + (opening == null || opening.getLine() + 1 == line
                  ? ""
                  : ", in what starts on line " + (opening.getLine() + 1))
              + ". Check the indentation and brackets, and put a value with special characters in"
              + " single quotes.";
    }
    return Mistake.inFile(file, line, remedy);
  }
}
