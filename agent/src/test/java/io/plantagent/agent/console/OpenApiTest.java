package io.plantagent.agent.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.JarResources;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.record.Cause;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class OpenApiTest {
  @Test
  void listsEveryCause() {
    Object yaml = new Yaml().load(JarResources.text("console/openapi.yaml"));
    JsonNode document = Json.read(Json.write(yaml), JsonNode.class);

    assertThat(document.at("/components/schemas/Decision/properties/cause/enum"))
        .hasToString(Json.write(Cause.values()));
  }
}
