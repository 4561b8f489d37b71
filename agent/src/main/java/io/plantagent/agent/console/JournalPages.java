package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.plantagent.agent.access.Visitor;
import io.plantagent.agent.board.Scorecard;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionText;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.screen.JournalView;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The journal: its list, one decision, and CSV. */
record JournalPages(Site site, Renderer renderer) {
  private static final int PAGE = 50;
  private static final int EDITS = 10;

  /** Few enough that a loop's write never waits long behind an export. */
  private static final int BATCH = 100;

  List<Route> routes() {
    return List.of(
        Route.view("/journal", this::list),
        Route.view("/journal.csv", (request, visitor) -> export(request)),
        Route.view(
            "/decisions/{id}",
            (request, visitor) ->
                renderer.page(
                    request,
                    visitor,
                    "decision",
                    "plant",
                    site.view(),
                    "decision",
                    site.decision(request.pathParam("id")))));
  }

  private void list(Context request, Visitor visitor) {
    Query query = new Query(request);
    List<Decision> found = site.journal().latest(search(request), query.before(), PAGE + 1);
    int days = (int) query.whole("days", 7, 366);
    Scorecard scorecard = site.board().scorecard();
    JournalView view =
        new JournalView(
            Stream.of("loop", "outcome", "since", "until")
                .collect(Collectors.toMap(name -> name, query::text)),
            found.stream().limit(PAGE).toList(),
            found.size() > PAGE ? found.get(PAGE - 1).id() : 0,
            days,
            site.agent().loops().stream()
                .map(
                    loop ->
                        new JournalView.Score(
                            loop, scorecard.over(days, loop), scorecard.baseline(loop)))
                .toList(),
            site.board().alarms().cleared(),
            site.journal().edits(EDITS));
    renderer.page(request, visitor, "journal", "plant", site.view(), "journal", view);
  }

  private void export(Context request) throws IOException {
    Journal.Search search = search(request);
    List<Decision> batch = site.journal().latest(search, Long.MAX_VALUE, BATCH);
    request
        .contentType("text/csv; charset=utf-8")
        .header("Content-Disposition", "attachment; filename=decisions.csv");
    OutputStream out = request.res().getOutputStream();
    // Without the mark, Excel reads UTF-8 in the local code page.
    out.write(("\uFEFF" + DecisionText.CSV_HEADER + "\r\n").getBytes(StandardCharsets.UTF_8));
    while (!batch.isEmpty()) {
      for (Decision decision : batch) {
        out.write((DecisionText.csv(decision) + "\r\n").getBytes(StandardCharsets.UTF_8));
      }
      batch = site.journal().latest(search, batch.get(batch.size() - 1).id(), BATCH);
    }
  }

  private Journal.Search search(Context request) {
    return new Query(request).search(site.clocks().now(), Renderer.zone(request));
  }
}
