@import dev.dunlin.web.hosted.PageFrame
@param PageFrame frame
@param String title
@param String text
@template.hosted.page(frame = frame, title = title, body = @`
  <section class="card centre">
    @template.hosted.mark(kind = "info")
    <h1>${title}</h1>
    <p>${text}</p>
  </section>
`)
