@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param String back
@param String name
@param String problem
@template.shell(s = s, title = s.t("Sign in"), body = @`
<main>
  <form class="panel dialog login" method="post" action="/login">
    <div class="title"><h1>plant-agent</h1>@template.language(s = s)</div>
    @if(!problem.isEmpty())@template.problem(s = s, words = problem)@endif
    <label>${s.t("Name")} <input name="name" value="${name}" required autofocus autocomplete="username" autocapitalize="none"></label>
    <label>${s.t("Password")} <input name="password" type="password" required autocomplete="current-password"></label>
    <input type="hidden" name="back" value="${back}">
    <button class="primary">${s.t("Sign in")}</button>
  </form>
</main>
`)
