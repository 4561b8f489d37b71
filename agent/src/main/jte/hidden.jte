@import io.plantagent.agent.console.view.PageContext
@param PageContext context
@param String back = ""
<input type="hidden" name="csrf" value="${context.csrfToken()}">
<input type="hidden" name="back" value="${back.isEmpty() ? context.here() : back}">
