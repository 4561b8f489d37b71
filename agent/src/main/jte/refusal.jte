@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.text.Message
@param PageContext context
@param Message reason
@template.shell(context = context, title = context.label("page.refused"), body = @`
<main>
  <div class="panel dialog">
    @template.problem(context = context, reason = reason)
    <a class="button" href="/">${context.label("page.overview")}</a>
  </div>
</main>
`)
