package io.plantagent.agent.console;

import static io.plantagent.agent.kit.CobaltExample.SHADOW;
import static io.plantagent.agent.kit.LivePlant.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.console.auth.Role;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every route: HEAD answers as GET does, and a body has a limit. */
class HttpTest {
  private static final String MULTIPART = "multipart/form-data; boundary=b";
  private static final String FILE_PART =
      "--b\r\nContent-Disposition: form-data; name=\"f\"; filename=\"f\"\r\n\r\n";
  private static ConsoleFixture console;

  @BeforeAll
  static void start(@TempDir Path folder) {
    console = new ConsoleFixture(folder, ConsoleFixture.CONSOLE + SHADOW).withUsers().start();
  }

  @AfterAll
  static void stop() {
    console.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/health",
        "/metrics",
        "/login",
        "/journal",
        "/journal.csv",
        "/loop?name=nothing",
        "/decisions/999",
        "/api/loops",
        "/api/decisions/999",
        "/api/loops/purification/run",
        "/assets/live.js",
        "/nothing"
      })
  void headNeedsTheSameLoginAndGivesTheSameAnswer(String path) {
    assertAlike(console.send("HEAD", path, ""), console.send("GET", path, ""));
    assertAlike(console.as(Role.VIEWER, "HEAD", path, ""), console.get(path));
  }

  @Test
  void headSeesThatTheJournalIsDown(@TempDir Path folder) throws IOException {
    try (ConsoleFixture down =
        new ConsoleFixture(folder, ConsoleFixture.CONSOLE + SHADOW).start()) {
      Files.move(folder.resolve("data"), folder.resolve("away"));
      soon().until(() -> down.send("GET", "/health", "").status() == 503);

      assertThat(down.send("HEAD", "/health", "").status()).isEqualTo(503);
    }
  }

  /** The client sends all of it before it reads, as many do. */
  @ParameterizedTest
  @CsvSource({
    "POST /login, " + MULTIPART,
    "POST /login, application/x-www-form-urlencoded",
    "POST /logout, " + MULTIPART,
    "PUT /api/loops/purification/mode, application/json",
    "POST /api/loops/purification/run, " + MULTIPART,
    "GET /health, text/plain"
  })
  void aLargeBodyIsRefusedWithOrWithoutItsLength(String route, String type) throws IOException {
    byte[] body = (FILE_PART + "x".repeat(20 << 20) + "\r\n--b--\r\n").getBytes(UTF_8);

    assertThat(List.of(status(route, type, body, false), status(route, type, body, true)))
        .containsOnly(413);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSmallMultipartFormStillSignsInAndABrokenOneIsTheSendersFault(boolean chunked)
      throws IOException {
    String field = "--b\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n";
    String form =
        field.formatted("name", Role.VIEWER)
            + field.formatted("password", ConsoleFixture.PASSWORD)
            + "--b--\r\n";

    assertThat(status("POST /login", MULTIPART, form.getBytes(UTF_8), chunked)).isEqualTo(303);
    assertThat(status("POST /login", MULTIPART, FILE_PART.getBytes(UTF_8), chunked)).isEqualTo(400);
  }

  private static void assertAlike(ConsoleFixture.Reply head, ConsoleFixture.Reply get) {
    assertThat(head.status()).isEqualTo(get.status());
    assertThat(head.body()).isEmpty();
    for (String header : List.of("Content-Type", "Location", "WWW-Authenticate")) {
      assertThat(head.header(header)).as(header).isEqualTo(get.header(header));
    }
  }

  private static int status(String route, String type, byte[] body, boolean chunked)
      throws IOException {
    try (Socket socket = new Socket(console.uri("/").getHost(), console.uri("/").getPort())) {
      OutputStream out = socket.getOutputStream();
      String framing =
          chunked
              ? "Transfer-Encoding: chunked\r\n\r\n" + Integer.toHexString(body.length) + "\r\n"
              : "Content-Length: " + body.length + "\r\n\r\n";
      out.write(
          (route + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: " + type + "\r\n" + framing)
              .getBytes(UTF_8));
      out.write(body);
      out.write((chunked ? "\r\n0\r\n\r\n" : "").getBytes(UTF_8));
      return Integer.parseInt(
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
              .readLine()
              .substring(9, 12));
    }
  }
}
