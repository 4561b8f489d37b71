@import io.plantagent.agent.kind.UnapprovedTable
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param LoopView loop
@param UnapprovedTable table
@param int most
<article class="edit" aria-label="${s.t("Table waiting for approval")}">
  <h3>▲ ${s.t("Table waiting for approval")} <span class="quiet">${loop.name()}, ${table.name()}</span></h3>
  <ul>
    @for(var reason : table.reasons().subList(0, Math.min(most / 4, table.reasons().size())))<li>${s.say(reason)}</li>@endfor
  </ul>
  @if(!table.changes().isEmpty())
    <table>
      <tr><th>${s.t("Row")}</th><th>${s.t("Column")}</th><th>${s.t("Old value")}</th><th>${s.t("New value")}</th></tr>
      @for(UnapprovedTable.Change change : table.changes().subList(0, Math.min(most, table.changes().size())))
        !{String none = change.column().isEmpty() ? s.t("(no row)") : s.t("(blank)");}
        <tr>
          <th scope="row">${change.row()}</th>
          <td>${change.column().isEmpty() ? s.t("(whole row)") : change.column()}</td>
          <td>${change.from().isEmpty() ? none : change.from()}</td>
          <td class="proposed">${change.to().isEmpty() ? none : change.to()}</td>
        </tr>
      @endfor
    </table>
  @endif
  @if(table.changes().size() > most)
    <p><a class="button" href="${PageContext.url("/loop/table", "name", loop.name())}">${s.t("Show all {1} changes", table.changes().size())}</a></p>
  @elseif(s.mayApprove())
    <form class="actions" method="post" action="/approve-table">
      @template.hidden(s = s)
      <input type="hidden" name="loop" value="${loop.name()}">
      <input type="hidden" name="id" value="${table.id()}">
      <button class="primary">${s.t("Approve")}</button>
      <span class="quiet">${s.t("If this is a slip, correct the file instead.")}</span>
    </form>
  @else
    <p class="quiet">${s.t("An engineer can approve it. If this is a slip, correct the file instead.")}</p>
  @endif
</article>
