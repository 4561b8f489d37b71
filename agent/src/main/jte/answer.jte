@import io.plantagent.agent.report.ReportFigure
@import io.plantagent.agent.kind.Answer
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import java.util.List
@import java.util.Map
@param PageContext s
@param LoopView loop
@param Answer answer
@param List<ReportFigure> figures
<p><strong>${s.word(answer.status())}</strong> ${s.say(answer.reason())}</p>
!{Map<String, Double> now = loop.snapshot().seen().setpointValues();}
@if(!answer.outputs().isEmpty())
  <table class="narrow">
    <tr><th></th><th class="number">${s.t("Now")}</th><th class="number">${s.t("What if")}</th><th></th></tr>
    @for(var output : answer.outputs().entrySet())
      <tr>
        <th scope="row">${output.getKey()}</th>
        <td class="number">${now.containsKey(output.getKey()) ? s.number(now.get(output.getKey())) : ""}</td>
        <td class="number proposed">${s.number(output.getValue())}</td>
        <td class="quiet">${loop.unitOf(output.getKey())}</td>
      </tr>
    @endfor
  </table>
@endif
@template.figures(s = s, figures = figures)
