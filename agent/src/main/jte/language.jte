@import io.plantagent.agent.console.view.Language
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@if(s.language() == Language.CHINESE)
  <a lang="en" href="${PageContext.url("/language", "to", "en", "back", s.here())}">English</a>
@else
  <a lang="zh-Hans" href="${PageContext.url("/language", "to", "zh", "back", s.here())}">中文</a>
@endif
