@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.report.ReportFigure
@import java.util.List
@param PageContext context
@param List<ReportFigure> figures
@for(ReportFigure figure : figures)
  <h2>${context.say(figure.title())}</h2>
  ${context.draw(figure.content())}
  <p class="quiet">${context.say(figure.caption())}</p>
@endfor
