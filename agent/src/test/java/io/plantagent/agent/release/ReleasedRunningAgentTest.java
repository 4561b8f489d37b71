package io.plantagent.agent.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.plantagent.agent.kit.ChildProcess;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.scenario.*;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.net.URI;
import java.net.http.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.io.TempDir;

/**
 * One agent runs a loop of each kind, and still has the routes, metrics and fields of a release.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReleasedRunningAgentTest {
  private static final List<String> LOOPS =
      List.of("purification", "blending", "furnace", "meltshop", "dryer");

  /** The routes that the API's description leaves out. */
  private static final List<String> PAGES =
      List.of(
          "GET /",
          "GET /live",
          "GET /loop",
          "GET /loop/history",
          "GET /loop/pictures",
          "GET /loop/trends",
          "GET /loop/what-if",
          "GET /journal",
          "GET /journal.csv",
          "GET /decisions/{id}",
          "GET /language",
          "GET /login",
          "POST /login",
          "POST /logout",
          "POST /accept",
          "POST /reject",
          "POST /decide",
          "GET /mode",
          "POST /mode",
          "GET /leave-auto",
          "POST /leave-auto");

  private static final String PASSWORD = "only-for-this-test";
  private static final Pattern ADDRESS = Pattern.compile("(http://127\\.0\\.0\\.1:\\d+)\\D");
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  @TempDir static Path folder;
  private static Path plant;
  private static Simulator simulator;
  private static ChildProcess agent;
  private static URI console;

  private final PrintedFields printed = new PrintedFields();

  @BeforeAll
  static void start() throws IOException {
    Examples.copyTo(folder);
    Path scenario =
        Files.writeString(
            folder.resolve("scenario.yaml"),
            Examples.text("formula-scenario.yaml")
                + "watchdog: 5m\nnoise: false\ncobalt: {feed: still}\n");
    simulator = Simulator.start(ScenarioFile.read(scenario), 0);
    String loops =
        Examples.text("plant.yaml")
            + Examples.text("formula-plant.yaml").replaceFirst("(?s).*?loops:\n", "");
    plant =
        Files.writeString(
            folder.resolve("plant.yaml"),
            "console: {listen: '127.0.0.1:0'}\n"
                + Examples.edit(loops, "opc.tcp://127.0.0.1:4840", simulator.endpoint().toString())
                    // Each loop decides once, and its advice waits.
                    .replaceAll("(?m)^    (minInterval|adviceLife): .*\n", "")
                    .replaceAll(
                        "(?m)^    schedule: .*",
                        "    schedule: every 30d\n    minInterval: 1d\n    adviceLife: 1d")
                    .replaceAll("(?m)^    mode: .*", "    mode: advisory")
                    .replaceAll("evaluations: \\d+", "evaluations: 2000"));
    copyStoredUsers();
    agent = ChildProcess.agent(folder, Map.of(), "run", "plant.yaml");
    agent.until(() -> ADDRESS.matcher(agent.output()).find());
    console =
        URI.create(ADDRESS.matcher(agent.output()).results().findFirst().orElseThrow().group(1));
    for (String loop : LOOPS) {
      agent.until(() -> firstAnswer(loop).isPresent());
    }
  }

  /** Among them is the engineer erik. Hashing a new password would take seconds. */
  private static void copyStoredUsers() throws IOException {
    Path zip =
        PinnedList.PROJECT.resolve(
            "agent/src/test/resources/io/plantagent/agent/journal/stored-0.1.0.zip");
    try (FileSystem stored = FileSystems.newFileSystem(zip)) {
      Files.copy(
          stored.getPath("data/users.json"),
          Files.createDirectory(folder.resolve("data")).resolve("users.json"));
    }
  }

  @AfterAll
  static void stop() {
    if (agent != null) {
      agent.close();
    }
    if (simulator != null) {
      simulator.close();
    }
  }

  @Test
  void routesKeepTheirMethodsAndParameters() {
    Set<String> offered = new HashSet<>();
    PAGES.stream().filter(ReleasedRunningAgentTest::isServed).forEach(offered::add);
    for (var path : json("GET", "/api/openapi.json", "").get("paths").properties()) {
      for (var operation : path.getValue().properties()) {
        String route = operation.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey();
        if (operation.getValue().has("responses") && isServed(route)) {
          offered.add(route);
          for (JsonNode parameter : operation.getValue().path("parameters")) {
            if (parameter.path("in").asText().equals("query")) {
              offered.add(route + "?" + parameter.get("name").asText());
            }
          }
        }
      }
    }
    assertThat(List.of("GET /api/nothing", "GET /nothing", "PUT /api/loops"))
        .noneMatch(ReleasedRunningAgentTest::isServed);
    PinnedList.assertStillOffered("routes", offered);
  }

  @Test
  void metricsKeepTheirNamesTypesAndLabels() {
    PinnedList.assertStillOffered(
        "metrics",
        signedIn("GET", "/metrics", "")
            .body()
            .lines()
            .filter(line -> line.matches("(# TYPE )?plant_agent_.*"))
            .map(
                line ->
                    line.startsWith("#")
                        ? line.replaceFirst("# TYPE (\\S+)", "$1 is a")
                        : line.replaceFirst(" \\S+$", "")
                            .replaceAll("(loop|server)=\"[^\"]*\"", "$1"))
            .toList());
  }

  /** Last, since it handles advice and spoils a reading. */
  @Test
  @Order(Order.DEFAULT + 1)
  void theApiKeepsItsFields() {
    for (String loop : LOOPS) {
      JsonNode listed = firstAnswer(loop).orElseThrow();
      String kind = listed.get("kind").asText();
      printed.addJson("GET /api/decisions " + kind, steadyPart(listed));
      printed.addJson(
          "GET /api/decisions/{id} " + kind,
          steadyPart(json("GET", "/api/decisions/" + listed.get("id"), "")));
    }
    addReply("GET", "/health", "", "");
    addReply("POST", "/api/decisions/{id}/accept", openAdvice("dryer"), "");
    addReply("POST", "/api/decisions/{id}/reject", openAdvice("blending"), "{\"reason\": \"no\"}");
    openAdvice("purification");
    addReply("GET", "/api/loops", "", "");
    printed.addJson(
        "POST /api/loops/{name}/run", withoutAdvice(json("POST", "/api/loops/dryer/run", "")));
    printed.addJson(
        "PUT /api/loops/{name}/mode",
        withoutAdvice(json("PUT", "/api/loops/dryer/mode", "{\"mode\": \"shadow\"}")));

    simulator.setQuality("Dryer.Price", Status.BAD_SENSOR_FAILURE);
    agent.until(() -> json("GET", "/api/alarms", "").findValuesAsText("loop").contains("dryer"));
    addReply("GET", "/api/loops", "", "");
    addReply("GET", "/api/alarms", "", "");
    printed.addJson(
        "a refusal", ChildProcess.parse(signedIn("GET", "/api/decisions/999999", "").body()));
    printed.addCsv("GET /journal.csv", signedIn("GET", "/journal.csv", "").body());
    printed.assertStillOffered("output-api");
  }

  @Test
  void theCommandsThatAskAnAgentOrAServerKeepTheirFields() {
    List<JsonNode> lines = CommandRun.run("decisions", plant, "--json").jsonLines();
    for (String loop : LOOPS) {
      JsonNode id = firstAnswer(loop).orElseThrow().get("id");
      JsonNode line =
          lines.stream().filter(one -> one.get("id").equals(id)).findFirst().orElseThrow();
      String kind = line.get("kind").asText();
      printed.addJson("decisions " + kind, steadyPart(line));
      printed.addJson(
          "replay " + kind, steadyPart(CommandRun.run("replay", plant, id, "--json").json()));
    }
    printed.addCsv("decisions", CommandRun.run("decisions", plant, "--csv").out());
    CommandRun.run(
            "browse",
            simulator.endpoint(),
            "--security",
            "none",
            "--data",
            folder.resolve("browse"),
            "--depth",
            3,
            "--filter",
            "Cobalt",
            "--json")
        .jsonLines()
        .forEach(line -> printed.addJson("browse", line));
    printed.assertStillOffered("output-running");
  }

  /**
   * Empties what depends on the moment of a decision in real time: its lists, and all below the
   * first level of its details and state. {@link ReleasedOutputTest} holds those parts, in virtual
   * time.
   */
  private static JsonNode steadyPart(JsonNode decision) {
    JsonNode copy = decision.deepCopy();
    List<JsonNode> parts = new ArrayList<>(List.of(copy.path("moves"), copy.path("writes")));
    copy.path("state").forEach(parts::add);
    copy.at("/result/details").forEach(parts::add);
    for (JsonNode part : parts) {
      if (part instanceof ContainerNode<?> container) {
        container.removeAll();
      }
    }
    return copy;
  }

  /** The loop may or may not have new advice by the time of the reply. */
  private static JsonNode withoutAdvice(JsonNode loop) {
    assertThat(loop.has("adviceId")).as("adviceId in %s", loop).isTrue();
    return ((ObjectNode) loop).without("adviceId");
  }

  private void addReply(String method, String route, String id, String body) {
    printed.addJson(
        method + " " + route, steadyPart(json(method, route.replace("{id}", id), body)));
  }

  private static String openAdvice(String loop) {
    String path = "/api/decisions?outcome=advised&loop=" + loop;
    agent.until(() -> !json("GET", path, "").isEmpty());
    return json("GET", path, "").at("/0/id").asText();
  }

  private static Optional<JsonNode> firstAnswer(String loop) {
    List<JsonNode> newestFirst =
        json("GET", "/api/decisions?loop=" + loop, "").valueStream().toList();
    return newestFirst.stream()
        .filter(decision -> decision.hasNonNull("result"))
        .reduce((later, earlier) -> earlier);
  }

  /** Nobody is signed in, so the request changes nothing. */
  private static boolean isServed(String route) {
    String[] words = route.replaceAll("\\{\\w+}", "1").split(" ", 2);
    int status = send(request(words[0], words[1], "")).statusCode();
    return status != 404 && status != 405;
  }

  private static JsonNode json(String method, String path, String body) {
    HttpResponse<String> reply = signedIn(method, path, body);
    assertThat(reply.statusCode()).as("%s %s: %s", method, path, reply.body()).isIn(200, 202);
    return ChildProcess.parse(reply.body());
  }

  private static HttpResponse<String> signedIn(String method, String path, String body) {
    String credentials = Base64.getEncoder().encodeToString(("erik:" + PASSWORD).getBytes(UTF_8));
    return send(request(method, path, body).header("Authorization", "Basic " + credentials));
  }

  private static HttpRequest.Builder request(String method, String path, String body) {
    return HttpRequest.newBuilder(console.resolve(path))
        .method(method, HttpRequest.BodyPublishers.ofString(body));
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) {
    return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }
}
