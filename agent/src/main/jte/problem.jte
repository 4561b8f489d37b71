@import io.plantagent.agent.screen.Screen
@param Screen s
@param String words
<p class="abnormal" role="alert">▲ ${s.say(words)}</p>
