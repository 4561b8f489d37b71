@import io.plantagent.agent.report.ReportFigure
@import io.plantagent.agent.console.view.PageContext
@import java.util.List
@param PageContext s
@param List<ReportFigure> figures
@for(ReportFigure figure : figures)
  <h2>${s.say(figure.title())}</h2>
  ${s.draw(figure.content())}
  <p class="quiet">${s.say(figure.caption())}</p>
@endfor
