@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param String words
@template.shell(s = s, title = s.t("Refused"), body = @`
<main>
  <div class="panel dialog">
    @template.problem(s = s, words = words)
    <a class="button" href="/">${s.t("Overview")}</a>
  </div>
</main>
`)
