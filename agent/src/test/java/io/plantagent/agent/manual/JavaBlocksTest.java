package io.plantagent.agent.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.manual.Manual.Piece;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's Java compiles. A block that is no class is a method, or the body of one. */
class JavaBlocksTest {
  private static final String READERS_TEST =
      """
      import static org.assertj.core.api.Assertions.*;
      import static org.awaitility.Awaitility.*;
      import io.plantagent.agent.trial.*;
      import io.plantagent.config.scenario.*;
      import io.plantagent.simulator.*;
      import io.plantagent.simulator.works.*;
      import java.nio.file.*;
      import java.time.*;
      import org.junit.jupiter.api.*;
      class Fragment {
        void connectYourClientTo(java.net.URI endpoint) {}
      """;

  @TempDir Path folder;

  static Stream<Piece> blocks() {
    return Manual.blocks("java"::equals);
  }

  @ParameterizedTest
  @MethodSource("blocks")
  void aBlockCompiles(Piece block) throws IOException {
    Matcher whole = Pattern.compile("(?m)^public (?:final )?class (\\w+)").matcher(block.text());
    String member =
        block.text().startsWith("@")
            ? block.text()
            : "void body() throws Exception {" + block.text() + "}";
    Path source =
        whole.find()
            ? Files.writeString(folder.resolve(whole.group(1) + ".java"), block.text())
            : Files.writeString(folder.resolve("Fragment.java"), READERS_TEST + member + "}");
    ByteArrayOutputStream said = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, said, said, "-proc:none", "-encoding", "UTF-8", source.toString());

    assertThat(status).as(said.toString(StandardCharsets.UTF_8)).isZero();
  }
}
