@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.record.ModeChange
@import java.util.List
@param PageContext context
@param List<Decision> decisions
@param List<ModeChange> changes
@template.decisions(context = context, decisions = decisions, named = false)
<h2>${context.label("page.modeChanges")}</h2>
<table>
  @for(ModeChange change : changes)
    <tr><td>${context.time(change.by().when())}</td><td>${context.word(change.mode())}</td><td class="wide wrap">${context.say(change.reason())}</td></tr>
  @endfor
</table>
