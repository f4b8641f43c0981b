@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@param PageFrame frame
@param FormState form
@param String url
@template.hosted.page(frame = frame, title = "Your payment is in progress", body = @`
  <section class="card centre">
    @template.hosted.mark(kind = "wait")
    <h1>One moment</h1>
    <p role="status">We are waiting to hear from the payment provider. This page updates by itself.</p>
    <p class="quiet"><a href="${url}">Stop waiting</a></p>
  </section>
`)
