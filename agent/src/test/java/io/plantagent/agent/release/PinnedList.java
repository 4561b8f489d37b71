package io.plantagent.agent.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * A checked-in list of what the releases so far offer, one entry a line. The product may offer more
 * than a list says, but never less.
 *
 * <p>At a release, this command adds what is new to every list. It never removes an entry.
 *
 * <pre>mvn -pl agent -am -Dquick test -Dtest='Released*Test' -Drelease.pin</pre>
 */
final class PinnedList {
  static final Path PROJECT = Path.of(System.getProperty("project.root"));
  private static final Path FOLDER =
      PROJECT.resolve("agent/src/test/resources/io/plantagent/agent/release");

  private PinnedList() {}

  /** Fails if the list has an entry that is not among those offered now. */
  static void assertStillOffered(String list, Collection<String> offered) {
    Path file = FOLDER.resolve(list + ".txt");
    try {
      if (Boolean.getBoolean("release.pin")) {
        add(file, offered);
      }
      SortedSet<String> lost = new TreeSet<>(Files.readAllLines(file));
      assertThat(lost).as("the entries of %s", file).isNotEmpty();
      lost.removeAll(new TreeSet<>(offered));
      assertThat(lost)
          .withFailMessage(
              "A release offered these entries of %s, and they are gone. Users rely on them, so put"
                  + " them back:%n%s",
              file.getFileName(), String.join("\n", lost))
          .isEmpty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(Path file, Collection<String> offered) throws IOException {
    SortedSet<String> entries = new TreeSet<>(offered);
    if (Files.exists(file)) {
      entries.addAll(Files.readAllLines(file));
    }
    Files.writeString(file, String.join("\n", entries) + "\n");
  }
}
