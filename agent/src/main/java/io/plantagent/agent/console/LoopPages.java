package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.monitor.LoopTrend;
import io.plantagent.agent.console.view.LoopView;
import io.plantagent.agent.console.view.PlantView;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.record.Journal;
import java.time.Instant;
import java.util.List;

/** The overview, a loop's page, and the parts of them that change. */
record LoopPages(ConsoleBackend backend, TemplateRenderer renderer, WhatIfSolver whatIf) {
  private static final int LISTED = 10;

  List<HttpRoute> routes() {
    return List.of(
        HttpRoute.view(
            "/",
            (request, requester) ->
                renderer.page(request, requester, "overview", "plant", backend.view())),
        HttpRoute.view("/live", this::live),
        HttpRoute.view("/loop", this::loop),
        HttpRoute.view("/loop/history", this::history),
        HttpRoute.view("/loop/pictures", this::pictures),
        HttpRoute.view(
            "/loop/table",
            (request, requester) ->
                renderer.page(
                    request,
                    requester,
                    "wholeTable",
                    "plant",
                    backend.view(),
                    "loop",
                    named(request))),
        HttpRoute.view("/loop/trends", this::trends),
        HttpRoute.view("/loop/what-if", this::whatIf));
  }

  private LoopView named(Context request) {
    return backend.loop(new RequestParameters(request).text("name"));
  }

  /**
   * Every page asks for this each second, so it touches neither the journal nor a loop's thread.
   */
  private void live(Context request, Requester requester) {
    String page = new RequestParameters(request).text("page");
    PlantView plant = backend.view();
    List<LoopView> shown =
        page.equals("overview")
            ? plant.loops()
            : page.equals("loop") ? List.of(named(request)) : List.of();
    renderer.part(
        request,
        requester,
        page.equals("loop") ? shown.get(0).url() : "/",
        "live",
        "page",
        page,
        "plant",
        plant,
        "shown",
        shown);
  }

  private void loop(Context request, Requester requester) {
    renderer.page(request, requester, "loop", "plant", backend.view(), "loop", named(request));
  }

  private void history(Context request, Requester requester) {
    LoopView loop = named(request);
    renderer.part(
        request,
        requester,
        loop.url(),
        "history",
        "decisions",
        backend
            .journal()
            .latest(new Journal.Search(loop.name(), null, null, null), Long.MAX_VALUE, LISTED),
        "changes",
        backend.journal().modeChanges(loop.name(), LISTED / 2));
  }

  private void pictures(Context request, Requester requester) {
    LoopView loop = named(request);
    LoopSnapshot.LastAnswer last = loop.snapshot().lastAnswer();
    renderer.part(
        request,
        requester,
        loop.url(),
        "figures",
        "figures",
        last == null ? List.of() : last.pictures().get());
  }

  private void trends(Context request, Requester requester) {
    LoopView loop = named(request);
    Instant now = backend.clocks().now();
    Instant since =
        now.minusSeconds(
            60
                * new RequestParameters(request)
                    .whole("minutes", 15, LoopTrend.LONGEST.toMinutes()));
    JsonApi.send(
        request,
        TrendCharts.of(
            loop,
            backend.monitor().trend(loop.name(), backend.journal()),
            since,
            now,
            TemplateRenderer.language(request).locale()));
  }

  private void whatIf(Context request, Requester requester) {
    LoopView loop = named(request);
    try {
      RequestParameters form = new RequestParameters(request);
      Question question = whatIf.ask(loop, name -> form.text("input." + name));
      Answer answer = whatIf.solve(loop, question);
      renderer.part(
          request,
          requester,
          loop.url(),
          "answer",
          "loop",
          loop,
          "answer",
          answer,
          "figures",
          loop.unit().presenter().figures(question, answer));
    } catch (RequestRefusedException e) {
      renderer.part(request, requester, loop.url(), "problem", "reason", e.reason());
    }
  }
}
