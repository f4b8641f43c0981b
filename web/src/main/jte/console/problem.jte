@import dev.dunlin.web.console.Problems
@param Problems.Problem problem
@template.console.solo(title = problem.title(), body = @`
  <p>${problem.message()}</p>
  <a class="button" href="/console">Back to the console</a>
`)
