package io.plantagent.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
  private static final Map<String, String> SMALL = Map.of("JAVA_TOOL_OPTIONS", "-Xmx48m");

  @TempDir Path folder;

  @Test
  void aThousandLoopsThatShareAnAnchorFit() throws IOException {
    try (ChildProcess check = check(1000, "x <= 1", 2)) {
      assertThat(check.finish(0)).contains("is valid");
    }
  }

  @Test
  void aFileWithinEveryFixedLimitIsRefusedBeforeItFillsTheHeap() throws IOException {
    try (ChildProcess check = check(20, "x+".repeat(4990) + "x <= 1", 200)) {
      assertThat(check.finish(2)).contains("too large for a heap", "-Xmx");
    }
  }

  private ChildProcess check(int loops, String constraint, int copies) throws IOException {
    String plant =
        """
        x-rule: &rule %s
        x-loop: &loop {kind: formula, model: {variables: {x: [0, 1]}, minimize: x, constraints: [%s]}}
        servers: {dcs: {endpoint: "opc.tcp://127.0.0.1"}}
        loops:
        """
                .formatted(constraint, "*rule, ".repeat(copies))
            + IntStream.range(0, loops)
                .mapToObj(i -> "  loop" + i + ": {<<: *loop}\n")
                .collect(Collectors.joining());
    Files.writeString(folder.resolve("plant.yaml"), plant);
    return ChildProcess.agent(folder, SMALL, "check", "plant.yaml", "--offline");
  }
}
