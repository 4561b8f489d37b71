@import io.plantagent.agent.console.view.Language
@import io.plantagent.agent.console.view.PageContext
@param PageContext context
@if(context.language() == Language.CHINESE)
  <a lang="en" href="${PageContext.url("/language", "to", "en", "back", context.here())}">English</a>
@else
  <a lang="zh-Hans" href="${PageContext.url("/language", "to", "zh", "back", context.here())}">中文</a>
@endif
