@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param String words
<p class="abnormal" role="alert">▲ ${s.say(words)}</p>
