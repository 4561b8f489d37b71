package io.plantagent.config.yaml;

import io.plantagent.config.text.Message;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;

/** Opens a YAML file as a tree of settings. */
public final class YamlFile {
  private static final int MOST_BYTES = 4 << 20;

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
    return new YamlDocument(file, environment, mistakes)
        .root(YamlNodeBuilder.compose(textOf(file, mistakes), file, mistakes));
  }

  /** Like {@link #read}, for text that stands for {@code file}. */
  public static Setting parse(
      String text, Path file, Map<String, String> environment, Mistakes mistakes) {
    return new YamlDocument(file, environment, mistakes)
        .root(YamlNodeBuilder.compose(PunctuationNormalizer.plain(text), file, mistakes));
  }

  static String textOf(Path file, Mistakes mistakes) {
    byte[] bytes = TextFileReader.bytes(file, MOST_BYTES, Message.of("table.aYamlFile"));
    Charset charset = TextFileReader.charset(file, bytes, mistakes, Message.of("table.saveAsUtf8"));
    HeapLimitCheck.require(file, 6L * bytes.length);
    return PunctuationNormalizer.plain(new String(bytes, charset));
  }
}
