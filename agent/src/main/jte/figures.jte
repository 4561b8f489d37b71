@import io.plantagent.agent.chart.Figure
@import io.plantagent.agent.screen.Screen
@import java.util.List
@param Screen s
@param List<Figure> figures
@for(Figure figure : figures)
  <h2>${s.say(figure.title())}</h2>
  ${s.draw(figure.content())}
  <p class="quiet">${s.say(figure.caption())}</p>
@endfor
