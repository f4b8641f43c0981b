@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@param PageFrame frame
@param FormState form
@param String checkUrl
@param String url
@param String startOver
@template.hosted.page(frame = frame, title = "This is taking longer than usual", body = @`
  <section class="card centre">
    @template.hosted.mark(kind = "wait")
    <h1>This is taking longer than usual</h1>
    <p>Our payment provider has not answered yet. As soon as it does, we go ahead with what you asked for, including any payment.</p>
    <p>You do not need to do it again, and you can close this page.</p>
    <a class="button" href="${checkUrl}">Check again</a>
    <p class="quiet">Did you leave the provider's page before you had finished? <a href="${url}">${startOver}</a></p>
  </section>
`)
