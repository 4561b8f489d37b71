@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.record.ModeChange
@import io.plantagent.agent.console.view.PageContext
@import java.util.List
@param PageContext s
@param List<Decision> decisions
@param List<ModeChange> changes
@template.decisions(s = s, decisions = decisions, named = false)
<h2>${s.t("Mode changes")}</h2>
<table>
  @for(ModeChange change : changes)
    <tr><td>${s.time(change.by().when())}</td><td>${s.word(change.mode())}</td><td class="wide wrap">${s.say(change.reason())}</td></tr>
  @endfor
</table>
