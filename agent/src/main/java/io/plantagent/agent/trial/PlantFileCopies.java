package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The scratch copies of a plant's files, as the operator's edits leave them. */
final class PlantFileCopies {
  private final Path root;
  private final PlantFiles files;
  private final List<OperatorFileEdit> edits;
  private final Map<Path, String> originals = new HashMap<>();
  private final Map<Path, String> saved = new HashMap<>();
  private long saves;

  /** The copies keep their places among each other, so that relative paths still hold. */
  PlantFileCopies(Path root, PlantFiles files, List<OperatorFileEdit> edits) {
    this.root = root;
    this.files = files;
    this.edits = edits;
    files.all.forEach(file -> originals.put(file, PlantFiles.bytesOf(file)));
    bringTo(Duration.ZERO);
  }

  Path plantFile() {
    return copyOf(files.plant);
  }

  /** Rises with each file saved. */
  long saves() {
    return saves;
  }

  /** Saves each file that the edits have changed by that plant time. */
  void bringTo(Duration time) {
    List<OperatorFileEdit> standing = edits.stream().filter(edit -> edit.standsAt(time)).toList();
    for (Path file : files.all) {
      String bytes = PlantFiles.edited(file, requireNonNull(originals.get(file)), standing);
      if (!bytes.equals(saved.put(file, bytes))) {
        save(copyOf(file), bytes);
      }
    }
  }

  /** Text about the copies, as if it were about the user's files. */
  String withOriginalPaths(String text) {
    return text.replace(root.toString(), "");
  }

  private void save(Path copy, String bytes) {
    try {
      // A path that leads through "folder/.." needs that folder.
      for (Path part = copy.getParent();
          part != null && part.startsWith(root);
          part = part.getParent()) {
        Files.createDirectories(part.normalize());
      }
      Files.writeString(copy, bytes, StandardCharsets.ISO_8859_1);
      // Two saves may fall within one tick of the real clock, and must still look different.
      Files.setLastModifiedTime(copy, FileTime.from(TrialSetup.START.plusSeconds(2 * ++saves)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path copyOf(Path file) {
    Path copy = root;
    for (Path name : file) {
      // Like the real root, this one is its own parent.
      copy =
          name.toString().equals("..") && copy.normalize().equals(root) ? copy : copy.resolve(name);
    }
    return copy;
  }
}
