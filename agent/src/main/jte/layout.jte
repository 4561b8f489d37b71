@import io.plantagent.agent.console.view.PlantView
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param PlantView plant
@param String title
@param String page = ""
@param String loop = ""
@param gg.jte.Content main
@template.shell(s = s, title = title, body = @`
<a class="skip" href="#main">${s.t("Skip to content")}</a>
<header>
  <nav aria-label="${s.t("Pages")}">
    <strong>plant-agent</strong>
    <a href="/" aria-current="${page.equals("overview") ? "page" : null}">${s.t("Overview")}</a>
    <a href="/journal" aria-current="${page.equals("journal") ? "page" : null}">${s.t("Journal")}</a>
    <span id="needs" role="status">@template.needs(s = s, plant = plant)</span>
  </nav>
  <div class="tools">
    <time id="clock">${s.time(s.now())}</time>
    @template.language(s = s)
    @if(s.requester().session() != null)
      <form method="post" action="/logout">
        @template.hidden(s = s)
        <span>${s.requester().name()} (${s.word(s.requester().role())})</span>
        <button class="link">${s.t("Sign out")}</button>
      </form>
    @elseif(!s.mayAct())
      <span>${s.t("Read-only")}</span>
    @endif
    @if(s.mayAct())
      <a class="button" id="leave-auto" href="/leave-auto">${s.t("All loops out of auto")}</a>
    @endif
  </div>
  <p class="lost-banner" role="alert">✕ ${s.t("No contact with the agent. What you see is old; use the control system.")}</p>
  @if(!s.notice().isEmpty())
    <p class="notice" role="alert">▲ ${s.say(s.notice())} <a href="${s.here()}">${s.t("Dismiss")}</a></p>
  @endif
</header>
<main id="main" class="${page}">
${main}
</main>
<div id="pulse" hx-get="${PageContext.url("/live", "page", page, "name", loop)}" hx-trigger="every 1s" hx-swap="none" hx-sync="this:drop" hx-request='{"timeout":3000}'></div>
`)
