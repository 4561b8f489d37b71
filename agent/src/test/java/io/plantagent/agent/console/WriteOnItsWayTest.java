package io.plantagent.agent.console;

import static org.assertj.core.api.Assertions.assertThat;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.view.Language;
import io.plantagent.agent.console.view.PageContext;
import io.plantagent.agent.kind.LoopDisplay;
import io.plantagent.agent.kit.CobaltExample;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.text.Message;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WriteOnItsWayTest {
  @ParameterizedTest
  @ValueSource(strings = {"outcome.jte", "writes.jte"})
  void aWriteOnItsWayIsNotShownAsAFaultButALostOneIs(String template) {
    assertThat(render(template, Write.Status.PENDING))
        .contains("on its way")
        .doesNotContain("unknown", "abnormal");
    assertThat(render(template, Write.Status.UNKNOWN))
        .contains("unknown", "abnormal")
        .doesNotContain("on its way");
  }

  private static String render(String template, Write.Status status) {
    VirtualPlant plant = CobaltExample.started(CobaltExample.ADVISORY);
    plant.decide();
    Decision decision =
        plant
            .decision(1)
            .withOutcome(Outcome.UNKNOWN, "")
            .withWrites(List.of(new Write("orp.3", -627.5, -622.5, status, "", -622.5, false, "")));
    PageContext context =
        new PageContext(
            Requester.ANONYMOUS,
            Language.of("en"),
            ZoneOffset.UTC,
            Instant.EPOCH,
            "/",
            Message.EMPTY,
            false);
    StringOutput html = new StringOutput();
    TemplateEngine.createPrecompiled(ContentType.Html)
        .render(
            template,
            Map.of(
                "context",
                context,
                "decision",
                decision,
                "display",
                LoopDisplay.ofKind("purification", "")),
            html);
    return html.toString();
  }
}
