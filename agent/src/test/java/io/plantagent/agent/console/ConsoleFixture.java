package io.plantagent.agent.console;

import static io.plantagent.agent.kit.CobaltExample.ADVICE_ID;
import static io.plantagent.agent.kit.LivePlant.soon;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.console.auth.PasswordHashes;
import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.console.auth.User;
import io.plantagent.agent.console.auth.UserFile;
import io.plantagent.agent.kit.LivePlant;
import io.plantagent.config.scenario.Scenario;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.stream.Stream;

/** A live cobalt plant with its console, and a user named after each role. */
final class ConsoleFixture implements AutoCloseable {
  static final String PASSWORD = "zinc dust 42";
  static final String CONSOLE = "console: {listen: '127.0.0.1:0'}\n";

  final LivePlant plant;
  final UserFile users;
  HttpClient client = HttpClient.newHttpClient();

  record Reply(int status, String body, HttpResponse<String> whole) {
    JsonNode json() {
      return Json.read(body, JsonNode.class);
    }

    String header(String name) {
      return whole.headers().firstValue(name).orElse("");
    }
  }

  /** Nothing runs until {@link #start}. A loaded machine must not trip the watchdog. */
  ConsoleFixture(Path folder, String plantFile) {
    plant = new LivePlant(folder, plantFile, Scenario.still().withWatchdog(Duration.ofMinutes(5)));
    users = new UserFile(folder.resolve("data"));
  }

  ConsoleFixture withUsers() {
    for (Role role : Role.values()) {
      users.put(new User(role.toString(), role, PasswordHashes.hash(PASSWORD, 10)));
    }
    return this;
  }

  ConsoleFixture start() {
    plant.start();
    return this;
  }

  URI uri(String path) {
    return plant.agentWithConsole().address().orElseThrow().resolve(path);
  }

  /** Waits for open advice with a later id, and returns that id. */
  long adviceAfter(long id) {
    soon().until(() -> plant.simulator.number(ADVICE_ID) > id);
    return (long) plant.simulator.number(ADVICE_ID);
  }

  Reply as(Object user, String method, String path, String body, String... headers) {
    String basic =
        Base64.getEncoder()
            .encodeToString((user + ":" + PASSWORD).getBytes(StandardCharsets.UTF_8));
    return send(
        method,
        path,
        body,
        Stream.concat(Stream.of("Authorization", "Basic " + basic), Stream.of(headers))
            .toArray(String[]::new));
  }

  Reply get(String path) {
    return as(Role.VIEWER, "GET", path, "");
  }

  Reply send(String method, String path, String body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri(path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .header(
                "Content-Type",
                body.startsWith("{") ? "application/json" : "application/x-www-form-urlencoded");
    HttpResponse<String> reply =
        client
            .sendAsync(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    return new Reply(reply.statusCode(), reply.body(), reply);
  }

  @Override
  public void close() {
    plant.close();
  }
}
