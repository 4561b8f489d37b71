@import io.plantagent.agent.screen.LoopView
@import io.plantagent.agent.screen.Screen
@param Screen s
@param LoopView loop
@template.tagTable(s = s, title = s.t("Inputs"), rows = loop.inputs(), aged = true)
@template.tagTable(s = s, title = s.t("Setpoints"), rows = loop.setpoints(), aged = false)
