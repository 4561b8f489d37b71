package io.plantagent.agent.base;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.VirtualClocks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileChangeDetectorTest {
  @TempDir Path folder;

  @Test
  void reportsABurstOfChangesOnceAndOnlyWhenItIsOver() throws IOException {
    VirtualClocks clocks = new VirtualClocks();
    Path file = Files.writeString(folder.resolve("plant.yaml"), "a");
    FileChangeDetector saves = new FileChangeDetector(clocks, Duration.ofSeconds(2));
    saves.watch(Set.of(file));
    Duration almost = Duration.ofMillis(1999);

    for (String part : List.of("ab", "abc", "abcd")) {
      Files.writeString(file, part);
      assertThat(saves.hasSettled()).isFalse();
      clocks.pause(almost);
      assertThat(saves.hasSettled()).isFalse();
    }
    clocks.pause(almost);
    assertThat(saves.hasSettled()).isTrue();
    clocks.pause(Duration.ofHours(1));
    assertThat(saves.hasSettled()).isFalse();
    assertThat(saves.isStill()).isTrue();

    // As a deployment tool does it: the same size and time, but another file.
    Path next = Files.writeString(folder.resolve("next"), "dcba");
    Files.setLastModifiedTime(next, Files.getLastModifiedTime(file));
    Files.move(next, file, StandardCopyOption.REPLACE_EXISTING);
    assertThat(saves.isStill()).isFalse();
  }
}
