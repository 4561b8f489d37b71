package io.plantagent.agent.console;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.view.Language;
import io.plantagent.agent.console.view.PageContext;
import io.plantagent.config.text.Message;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Map;

/** Fills templates for whoever asked. */
final class TemplateRenderer {
  static final String LANGUAGE = "language";

  private final TemplateEngine engine = TemplateEngine.createPrecompiled(ContentType.Html);
  private final Clocks clocks;
  private final boolean isDemo;

  TemplateRenderer(Clocks clocks, boolean isDemo) {
    this.isDemo = isDemo;
    this.clocks = clocks;
  }

  /**
   * A whole page, which also shows the requester's notice. {@code values} are names and values in
   * turn.
   */
  void page(Context request, Requester requester, String template, Object... values) {
    String here =
        request.path() + (request.queryString() == null ? "" : "?" + request.queryString());
    Message notice = requester.session() == null ? Message.EMPTY : requester.session().takeNotice();
    render(
        request,
        pageContext(
            request, requester, request.method().equals(HandlerType.GET) ? here : "/", notice),
        template,
        values);
  }

  /** Part of the page at {@code here}. */
  void part(Context request, Requester requester, String here, String template, Object... values) {
    render(request, pageContext(request, requester, here, Message.EMPTY), template, values);
  }

  /** The browser's own, which the page's script leaves in a cookie. */
  static ZoneId zone(Context request) {
    try {
      return ZoneId.of(String.valueOf(request.cookie("zone")));
    } catch (DateTimeException e) {
      return ZoneId.systemDefault();
    }
  }

  static Language language(Context request) {
    String chosen = request.cookie(LANGUAGE);
    return Language.of(chosen == null ? request.header("Accept-Language") : chosen);
  }

  private PageContext pageContext(
      Context request, Requester requester, String here, Message notice) {
    return new PageContext(
        requester, language(request), zone(request), clocks.now(), here, notice, isDemo);
  }

  private void render(Context request, PageContext pageContext, String template, Object... values) {
    Map<String, Object> model = Json.object(values);
    model.put("context", pageContext);
    StringOutput html = new StringOutput();
    engine.render(template + ".jte", model, html);
    request
        .contentType("text/html; charset=utf-8")
        .result(html.toString().getBytes(StandardCharsets.UTF_8));
  }
}
