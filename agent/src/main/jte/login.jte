@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.text.Message
@param PageContext context
@param String back
@param String name
@param Message problem
@template.shell(context = context, title = context.label("page.signIn"), body = @`
<main>
  <form class="panel dialog login" method="post" action="/login">
    <div class="title"><h1>plant-agent</h1>@template.language(context = context)</div>
    @if(!problem.isEmpty())@template.problem(context = context, reason = problem)@endif
    <label>${context.label("page.userName")} <input name="name" value="${name}" required autofocus autocomplete="username" autocapitalize="none"></label>
    <label>${context.label("page.password")} <input name="password" type="password" required autocomplete="current-password"></label>
    <input type="hidden" name="back" value="${back}">
    <button class="primary">${context.label("page.signIn")}</button>
  </form>
</main>
`)
