@import dev.dunlin.web.console.request.ErrorExplainer
@param ErrorExplainer.Problem problem
@template.console.solo(title = problem.title(), body = @`
  <p>${problem.message()}</p>
  <a class="button" href="/console">Back to the console</a>
`)
