@import io.plantagent.agent.screen.Screen
@param Screen s
@param String back = ""
<input type="hidden" name="csrf" value="${s.csrfToken()}">
<input type="hidden" name="back" value="${back.isEmpty() ? s.here() : back}">
