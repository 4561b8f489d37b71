package io.plantagent.agent.kit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;

/** A command run in this process. */
public record CommandRun(int status, String out, String err) {

  public static CommandRun run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Stream.of(args).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new CommandRun(status, out.toString(), err.toString());
  }

  public JsonNode json() {
    assertThat(out).as(err).isNotBlank();
    return Json.read(out, JsonNode.class);
  }

  public List<JsonNode> jsonLines() {
    assertThat(status).as(err).isZero();
    return out.lines().map(line -> Json.read(line, JsonNode.class)).toList();
  }
}
