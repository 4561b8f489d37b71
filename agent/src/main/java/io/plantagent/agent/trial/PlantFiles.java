package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Setting;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A plant file, and the model files and tables that it names. A trial edits only their copies. */
final class PlantFiles {
  private static final int MOST_BYTES = 64 << 20;

  final Path plant;

  /** Each path as the agent puts it together, made absolute. */
  final Set<Path> all = new LinkedHashSet<>();

  /** Those that a copy of the plant file would not find among the copies. */
  private final Set<Path> fixed = new HashSet<>();

  PlantFiles(BoundPlantFile read) {
    plant = read.file().path().toAbsolutePath();
    all.add(plant);
    for (LoopSettings loop : read.file().loops().values()) {
      boolean follows = add(loop.source().get("model"), true);
      loop.model().entries().values().forEach(setting -> add(setting, follows));
    }
  }

  /** Returns whether the files that this one names in turn are found among the copies. */
  private boolean add(Setting setting, boolean follows) {
    if (!setting.isPresent() || setting.isMap() || setting.isList()) {
      return follows;
    }
    try {
      Path name = Path.of(setting.text());
      Path file = setting.file().resolveSibling(name).toAbsolutePath();
      boolean found = follows && !name.isAbsolute();
      if (Files.isRegularFile(file)) {
        (found ? all : fixed).add(file);
      }
      return found;
    } catch (InvalidPathException notAFile) {
      return follows;
    }
  }

  /**
   * The file that an operator's task names, from the scenario's folder or from the plant file's.
   */
  Optional<Path> named(Setting setting) {
    return setting.parsed(
        text -> {
          Set<Path> meant = new HashSet<>();
          meant.add(setting.file().resolveSibling(text).toAbsolutePath().normalize());
          meant.add(plant.resolveSibling(text).normalize());
          if (fixed.stream().map(Path::normalize).anyMatch(meant::contains)) {
            throw new IllegalArgumentException(
                "A trial edits copies, so the plant file and its models must name this file by a"
                    + " relative path.");
          }
          return all.stream()
              .map(Path::normalize)
              .filter(meant::contains)
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "The agent does not read this file. It reads " + names() + "."));
        });
  }

  private String names() {
    Path folder = requireNonNull(plant.normalize().getParent());
    return all.stream()
        .map(file -> folder.relativize(file.normalize()).toString())
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** The user's file, one byte a character. */
  static String bytesOf(Path file) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInputException(
            file + " is too large for a trial to copy. The limit is 64 MB.");
      }
      return Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be copied for the trial: " + e, e);
    }
  }

  /** Applies, in the order of their times, those of the edits that concern the file. */
  static String edited(Path file, String bytes, List<OperatorFileEdit> edits) {
    String content = bytes;
    for (OperatorFileEdit edit :
        edits.stream().sorted(Comparator.comparing(OperatorFileEdit::at)).toList()) {
      content = edit.file().equals(file.normalize()) ? edit.change().apply(content) : content;
    }
    return content;
  }
}
