@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param PlantView plant
@if(!plant.alarms().isEmpty())
  <a class="badge alarm" href="/">▲ ${s.t("Alarms: {1}", plant.alarms().size())}</a>
@endif
@if(!plant.advising().isEmpty())
  <a class="badge waiting" href="/">● ${s.t("Advice waiting: {1}", plant.advising().size())}</a>
@endif
