@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.text.Message
@param PageContext context
@param Message reason
<p class="abnormal" role="alert">▲ ${context.say(reason)}</p>
