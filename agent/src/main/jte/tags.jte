@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@param PageContext context
@param LoopView loop
@template.tagTable(context = context, title = context.label("page.inputs"), rows = loop.inputs(), aged = true)
@template.tagTable(context = context, title = context.label("page.setpoints"), rows = loop.setpoints(), aged = false)
