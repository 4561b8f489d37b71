package io.plantagent.agent.trial;

import io.plantagent.agent.score.PercentFormat;
import io.plantagent.config.yaml.Setting;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operator saves a changed file, and changes it back when {@code lasts} is over. Text is held
 * as bytes, one a character, so that a file keeps its encoding and a workbook can be cut.
 */
record OperatorFileEdit(Path file, Duration at, @Nullable Duration lasts, Change change) {
  private static final List<String> WAYS = List.of("replace", "append", "cutBefore", "cutAt");

  /** What becomes of the content. */
  sealed interface Change {
    String apply(String bytes);

    /** What it looks for, if anything. */
    default String sought() {
      return "";
    }
  }

  record Replace(String sought, String with) implements Change {
    @Override
    public String apply(String bytes) {
      return bytes.replace(sought, with);
    }
  }

  record Append(String line) implements Change {
    @Override
    public String apply(String bytes) {
      return bytes + (bytes.endsWith("\n") ? "" : "\n") + line + (line.endsWith("\n") ? "" : "\n");
    }
  }

  record CutBefore(String sought) implements Change {
    @Override
    public String apply(String bytes) {
      return bytes.contains(sought) ? bytes.substring(0, bytes.indexOf(sought)) : bytes;
    }
  }

  record CutAt(double share) implements Change {
    @Override
    public String apply(String bytes) {
      return bytes.substring(0, (int) (share * bytes.length()));
    }
  }

  static Optional<OperatorFileEdit> read(Setting item, PlantFiles files) {
    List<String> ways = WAYS.stream().filter(way -> item.get(way).isPresent()).toList();
    item.allowOnly(Stream.concat(Stream.of("edit", "at", "for", "with"), WAYS.stream()).toList());
    Optional<Path> file = files.named(item.get("edit"));
    Duration at = item.get("at").duration(Duration.ZERO);
    Duration lasts = item.get("for").ifPresent(it -> it.durationOfAtLeast(Duration.ofMillis(1)));
    if (ways.size() != 1) {
      item.complain(
          "Give exactly one of "
              + String.join(", ", WAYS)
              + ", as in {edit: plant.yaml, replace: \"maxStep: 5\", with: \"maxStep: 4\", at:"
              + " 2h}.");
      return Optional.empty();
    }
    Setting way = item.get(ways.get(0));
    if (item.get("with").isPresent() && !ways.contains("replace")) {
      item.get("with").complain("This goes only with replace. Remove it.");
    }
    Change change =
        switch (ways.get(0)) {
          case "replace" -> new Replace(sought(way), bytes(item.get("with").text()));
          case "append" -> new Append(bytes(way.text()));
          case "cutBefore" -> new CutBefore(sought(way));
          default -> new CutAt(PercentFormat.read(way, 0, 100));
        };
    return file.map(path -> new OperatorFileEdit(path, at, lasts, change));
  }

  boolean standsAt(Duration time) {
    return time.compareTo(at) >= 0 && (lasts == null || time.compareTo(at.plus(lasts)) < 0);
  }

  private static String sought(Setting setting) {
    return setting
        .parsed(
            text -> {
              if (text.isEmpty()) {
                throw new IllegalArgumentException("Give some of the file's text.");
              }
              return bytes(text);
            })
        .orElse("");
  }

  private static String bytes(String text) {
    return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }
}
