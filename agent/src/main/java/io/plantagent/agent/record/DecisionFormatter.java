package io.plantagent.agent.record;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Csv;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.config.text.TextFormat;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A decision as the commands print it. The JSON's names are a public contract. */
public final class DecisionFormatter {
  public static final String CSV_HEADER =
      "id,time,loop,trigger,mode,outcome,reason,status,objective,by,inputs,writes";
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ssXXX", Locale.ROOT);

  private DecisionFormatter() {}

  public static Map<String, @Nullable Object> fields(Decision decision) {
    Occasion occasion = decision.occasion();
    Basis basis = occasion.basis();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("id", decision.id());
    fields.put("time", occasion.time().toString());
    fields.put("loop", occasion.loop());
    fields.put("trigger", occasion.trigger());
    if (occasion.cause() != null) {
      fields.put("cause", occasion.cause());
    }
    fields.put("why", occasion.why());
    fields.put("mode", occasion.mode());
    fields.put("outcome", decision.outcome());
    fields.put("reason", decision.reason());
    fields.put("inputs", occasion.inputs());
    fields.put("result", decision.result());
    fields.put("moves", decision.moves());
    fields.put("writes", decision.writes());
    Signature handled = decision.handled();
    if (handled != null) {
      String verb = decision.outcome() == Outcome.REJECTED ? "rejected" : "accepted";
      fields.put(verb + "By", handled.who());
      fields.put(verb + "At", handled.when().toString());
    }
    fields.put("kind", basis.kind());
    fields.put("model", Json.read(basis.model(), JsonNode.class));
    fields.put("limits", basis.limits());
    fields.put("setpoints", occasion.setpoints());
    fields.put("state", occasion.state());
    fields.put("solver", basis.solver());
    fields.put("parameters", basis.parameters());
    fields.put("seed", basis.seed());
    fields.put("version", basis.version());
    return fields;
  }

  public static String json(Decision decision) {
    return Json.write(fields(decision));
  }

  /** Two lines for a person: what set it off and how it ended, then what it did. */
  public static String plain(Decision decision, ZoneId zone) {
    Occasion occasion = decision.occasion();
    String head =
        String.format(
            Locale.ROOT,
            "%s  #%d  %s  %s (%s)  %s: %s",
            LOCAL.format(occasion.time().atZone(zone)),
            decision.id(),
            occasion.loop(),
            decision.outcome(),
            occasion.mode(),
            occasion.trigger(),
            occasion.why());
    return TextFormat.oneLine(head) + "\n    " + TextFormat.oneLine(decision.reason());
  }

  public static String csv(Decision decision) {
    Occasion occasion = decision.occasion();
    Answer result = decision.result();
    Signature handled = decision.handled();
    return String.join(
        ",",
        Long.toString(decision.id()),
        occasion.time().toString(),
        Csv.cell(occasion.loop()),
        occasion.trigger().toString(),
        occasion.mode().toString(),
        decision.outcome().toString(),
        Csv.cell(decision.reason()),
        result == null ? "" : result.status().toString(),
        result == null || result.objective() == null ? "" : result.objective().toString(),
        handled == null ? "" : Csv.cell(handled.who()),
        Csv.cell(Json.write(occasion.inputs())),
        Csv.cell(Json.write(decision.writes())));
  }
}
