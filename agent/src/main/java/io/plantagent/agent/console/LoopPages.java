package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.plantagent.agent.access.Refusal;
import io.plantagent.agent.access.Visitor;
import io.plantagent.agent.board.Trend;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.loop.Outlook;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.screen.LoopView;
import io.plantagent.agent.screen.PlantView;
import java.time.Instant;
import java.util.List;

/** The overview, a loop's page, and the parts of them that change. */
record LoopPages(Site site, Renderer renderer, WhatIf whatIf) {
  private static final int LISTED = 10;

  List<Route> routes() {
    return List.of(
        Route.view(
            "/",
            (request, visitor) ->
                renderer.page(request, visitor, "overview", "plant", site.view())),
        Route.view("/live", this::live),
        Route.view("/loop", this::loop),
        Route.view("/loop/history", this::history),
        Route.view("/loop/pictures", this::pictures),
        Route.view(
            "/loop/table",
            (request, visitor) ->
                renderer.page(
                    request, visitor, "wholeTable", "plant", site.view(), "loop", named(request))),
        Route.view("/loop/trends", this::trends),
        Route.view("/loop/what-if", this::whatIf));
  }

  private LoopView named(Context request) {
    return site.loop(new Query(request).text("name"));
  }

  /**
   * Every page asks for this each second, so it touches neither the journal nor a loop's thread.
   */
  private void live(Context request, Visitor visitor) {
    String page = new Query(request).text("page");
    PlantView plant = site.view();
    List<LoopView> shown =
        page.equals("overview")
            ? plant.loops()
            : page.equals("loop") ? List.of(named(request)) : List.of();
    renderer.part(
        request,
        visitor,
        page.equals("loop") ? shown.get(0).url() : "/",
        "live",
        "page",
        page,
        "plant",
        plant,
        "shown",
        shown);
  }

  private void loop(Context request, Visitor visitor) {
    renderer.page(request, visitor, "loop", "plant", site.view(), "loop", named(request));
  }

  private void history(Context request, Visitor visitor) {
    LoopView loop = named(request);
    renderer.part(
        request,
        visitor,
        loop.url(),
        "history",
        "decisions",
        site.journal()
            .latest(new Journal.Search(loop.name(), null, null, null), Long.MAX_VALUE, LISTED),
        "changes",
        site.journal().modeChanges(loop.name(), LISTED / 2));
  }

  private void pictures(Context request, Visitor visitor) {
    LoopView loop = named(request);
    Outlook.Insight last = loop.outlook().insight();
    renderer.part(
        request,
        visitor,
        loop.url(),
        "figures",
        "figures",
        last == null ? List.of() : last.pictures().get());
  }

  private void trends(Context request, Visitor visitor) {
    LoopView loop = named(request);
    Instant now = site.clocks().now();
    Instant since =
        now.minusSeconds(60 * new Query(request).whole("minutes", 15, Trend.LONGEST.toMinutes()));
    Api.send(
        request,
        TrendCharts.of(
            loop,
            site.board().trend(loop.name(), site.journal()),
            since,
            now,
            Renderer.language(request)));
  }

  private void whatIf(Context request, Visitor visitor) {
    LoopView loop = named(request);
    try {
      Query form = new Query(request);
      Question question = whatIf.ask(loop, name -> form.text("input." + name));
      Answer answer = whatIf.solve(loop, question);
      renderer.part(
          request,
          visitor,
          loop.url(),
          "answer",
          "loop",
          loop,
          "answer",
          answer,
          "figures",
          loop.unit().figures(question, answer));
    } catch (Refusal e) {
      renderer.part(request, visitor, loop.url(), "problem", "words", e.reason());
    }
  }
}
