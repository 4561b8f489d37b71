@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.console.view.PlantView
@param PageContext context
@param PlantView plant
@param String title
@param String page = ""
@param String loop = ""
@param String output = ""
@param gg.jte.Content main
@template.shell(context = context, title = title, urgent = context.urgent(plant), body = @`
<a class="skip" href="#main">${context.label("page.skipToContent")}</a>
<header>
  <nav aria-label="${context.label("page.pages")}">
    <strong>plant-agent</strong>
    <a href="/" aria-current="${page.equals("overview") ? "page" : null}">${context.label("page.overview")}</a>
    <a href="/journal" aria-current="${page.equals("journal") ? "page" : null}">${context.label("page.journal")}</a>
    <a href="/shift" aria-current="${page.equals("shift") ? "page" : null}">${context.label("shift.title")}</a>
    @if(context.isDemo())<a href="/simulation" aria-current="${page.equals("simulation") ? "page" : null}">${context.label("demo.title")}</a>@endif
    <span id="needs" role="status">@template.attention(context = context, plant = plant)</span>
  </nav>
  <div class="tools">
    <time id="clock">${context.time(context.now())}</time>
    <button type="button" class="link" id="chime" data-off="${context.label("page.soundOff")}" data-on="${context.label("page.soundOn")}" data-blocked="${context.label("page.soundBlocked")}" data-lost="✕ ${context.label("page.noContactShort")}"></button>
    @template.language(context = context)
    @if(context.requester().session() != null)
      <form method="post" action="/logout">
        @template.hidden(context = context)
        <span>${context.requester().name()} (${context.word(context.requester().role())})</span>
        <button class="link">${context.label("page.signOut")}</button>
      </form>
    @elseif(!context.mayAct())
      <span>${context.label("page.readOnly")}</span>
    @endif
    @if(context.mayAct())
      <a class="button" id="leave-auto" href="/leave-auto">${context.label("page.leaveAuto")}</a>
    @endif
  </div>
  <p class="lost-banner" role="alert">✕ ${context.label("page.noContact")}</p>
  @if(!context.notice().isEmpty())
    <p class="notice" role="alert">▲ ${context.say(context.notice())} <a href="${context.here()}">${context.label("page.dismiss")}</a></p>
  @endif
</header>
<main id="main" class="${page}">
${main}
</main>
<div id="pulse" hx-get="${PageContext.url("/live", "page", page, "name", loop, "output", output)}" hx-trigger="every 1s, hidden-tick" hx-swap="none" hx-sync="this:drop" hx-request='{"timeout":3000}'></div>
`)
