package io.plantagent.agent.console;

import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.view.DemoControls;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadValueException;
import io.plantagent.config.yaml.NumberParser;
import java.util.List;

/** Where a trainer speeds up a demo's plant, steps its inputs and breaks its sensors. */
record DemoPages(ConsoleBackend backend, DemoControls controls, TemplateRenderer renderer) {
  List<HttpRoute> routes() {
    return List.of(
        HttpRoute.view(
            "/simulation",
            (request, requester) ->
                renderer.page(
                    request,
                    requester,
                    "simulation",
                    "plant",
                    backend.view(),
                    "controls",
                    controls)),
        ActionForms.form("/simulation", this::change));
  }

  private void change(RequestParameters form, Requester requester) {
    switch (form.field("change")) {
      case "speed" ->
          controls.setSpeed(oneOf(DemoControls.SPEEDS, form.field("speed")), requester.name());
      case "enter" -> controls.setEntersResults(form.field("enters").equals("true"));
      case "apply" -> controls.apply(changeIn(form, true));
      case "undo" -> controls.undo(changeIn(form, false));
      default -> throw new RequestRefusedException(400, Message.of("output.useButtons"));
    }
  }

  private DemoControls.Change changeIn(RequestParameters form, boolean needsValue) {
    DemoControls.Trouble trouble =
        oneOf(List.of(DemoControls.Trouble.values()), form.field("trouble"));
    String loop = backend.loop(form.field("loop")).name();
    try {
      double value =
          needsValue && trouble == DemoControls.Trouble.STEP
              ? NumberParser.parse(form.field("value"))
              : 0;
      return new DemoControls.Change(loop, form.field("input"), trouble, value);
    } catch (IllegalArgumentException e) {
      throw new RequestRefusedException(
          422,
          Message.of("console.badInput", Message.of("page.value"), BadValueException.remedyOf(e)));
    }
  }

  private static <T> T oneOf(List<T> choices, String text) {
    return choices.stream()
        .filter(choice -> choice.toString().equals(text))
        .findFirst()
        .orElseThrow(() -> new RequestRefusedException(400, Message.of("output.useButtons")));
  }
}
