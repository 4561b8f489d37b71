@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param LoopView loop
@template.tagTable(s = s, title = s.t("Inputs"), rows = loop.inputs(), aged = true)
@template.tagTable(s = s, title = s.t("Setpoints"), rows = loop.setpoints(), aged = false)
