@import dev.dunlin.web.hosted.PageFrame
@import gg.jte.Content
@param PageFrame frame
@param String title
@param String width = "narrow"
@param String backUrl = null
@param String backText = "Back to billing"
@param Content body
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <link rel="icon" href="data:,">
  <title>${title}@if(frame.visitor() != null) · ${frame.seller()}@endif</title>
  @template.hosted.style(nonce = frame.nonce())
</head>
<body class="${width}">
@if(frame.visitor() != null)
  <header>
    <span class="seller">${frame.seller()}</span>
    @if(!frame.who().livemode())
      <span class="badge warn">Sandbox</span>
    @endif
    @if(backUrl != null)
      <a href="${backUrl}">${backText}</a>
    @endif
  </header>
@endif
<main>
  @if(frame.notice() != null)
    <p class="note ${frame.notice().tone()}" role="status">${frame.notice().text()}</p>
  @endif
  ${body}
</main>
@if(frame.visitor() != null && frame.who().seller().email() != null)
  <footer>Questions? Write to <a href="mailto:${frame.who().seller().email()}">${frame.who().seller().email()}</a></footer>
@endif
</body>
</html>
