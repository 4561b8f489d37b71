@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.kind.UnapprovedTable
@import io.plantagent.config.text.Message
@param PageContext context
@param LoopView loop
@param UnapprovedTable table
@param int most
<article class="edit" aria-label="${context.label("page.tableWaiting")}">
  <h3>▲ ${context.label("page.tableWaiting")} <span class="quiet">${loop.label()}, ${table.name()}</span></h3>
  <ul>
    @for(Message reason : table.reasons().subList(0, Math.min(most / 4, table.reasons().size())))<li>${context.say(reason)}</li>@endfor
  </ul>
  @if(!table.changes().isEmpty())
    <table class="narrow">
      <tr><th>${context.label("page.row")}</th><th>${context.label("page.column")}</th><th>${context.label("page.oldValue")}</th><th>${context.label("page.newValue")}</th></tr>
      @for(UnapprovedTable.Change change : table.changes().subList(0, Math.min(most, table.changes().size())))
        !{String none = change.column().isEmpty() ? context.label("page.noRow") : context.label("page.blank");}
        !{boolean doubted = table.waitsFor(change);}
        <tr class="${doubted ? "abnormal" : null}">
          <th scope="row">${doubted ? "▲ " : ""}${change.row()}</th>
          <td>${change.column().isEmpty() ? context.label("page.wholeRow") : change.column()}</td>
          <td>${change.from().isEmpty() ? none : change.from()}</td>
          <td class="proposed">${change.to().isEmpty() ? none : change.to()}</td>
        </tr>
      @endfor
    </table>
  @endif
  @if(table.changes().size() > most)
    <p><a class="button" href="${PageContext.url("/loop/table", "name", loop.name())}">${context.label("page.showAllChanges", table.changes().size())}</a></p>
  @elseif(context.mayApprove())
    <form class="actions" method="post" action="/approve-table">
      @template.hidden(context = context)
      <input type="hidden" name="loop" value="${loop.name()}">
      <input type="hidden" name="id" value="${table.id()}">
      <button class="primary">${context.label("page.approve")}</button>
      <span class="quiet">${context.label("page.approveHelp")}</span>
    </form>
  @else
    <p class="quiet">${context.label("page.engineerApproves")}</p>
  @endif
</article>
