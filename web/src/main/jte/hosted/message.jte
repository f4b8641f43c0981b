@param String nonce
@param String title
@param String text
@template.hosted.page(nonce = nonce, title = title, body = @`
  <h1>${title}</h1>
  <p>${text}</p>
`)
