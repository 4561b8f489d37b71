package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.console.AgentWithConsole;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;

/** One of the stored folder's users, on the console's API. */
record StoredUserClient(AgentWithConsole agentWithConsole, String user) {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  JsonNode send(String method, String route, String body) {
    byte[] login = (user + ":" + StoredFolderTest.PASSWORD).getBytes(UTF_8);
    HttpRequest request =
        HttpRequest.newBuilder(agentWithConsole.address().orElseThrow().resolve("/api/" + route))
            .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response =
        HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
    return Json.read(response.body(), JsonNode.class);
  }
}
