@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@param PageContext context
@param LoopView loop
@param String change
@template.hidden(context = context)
<input type="hidden" name="loop" value="${loop.name()}">
<input type="hidden" name="change" value="${change}">
