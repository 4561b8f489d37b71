@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param String back = ""
<input type="hidden" name="csrf" value="${s.csrfToken()}">
<input type="hidden" name="back" value="${back.isEmpty() ? s.here() : back}">
