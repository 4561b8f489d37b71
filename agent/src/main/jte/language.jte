@import io.plantagent.agent.screen.Language
@import io.plantagent.agent.screen.Screen
@param Screen s
@if(s.language() == Language.CHINESE)
  <a lang="en" href="${Screen.url("/language", "to", "en", "back", s.here())}">English</a>
@else
  <a lang="zh-Hans" href="${Screen.url("/language", "to", "zh", "back", s.here())}">中文</a>
@endif
