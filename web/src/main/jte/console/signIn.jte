@param String csrf
@param String query
@param String username
@param String error
@param String provider
@template.console.solo(title = "Sign in to the console", body = @`
  @if(!error.isEmpty())
    <p class="alert bad" role="alert">${error}</p>
  @endif
  <form method="post" action="/console/sign-in${query}">
    <input type="hidden" name="_csrf" value="${csrf}">
    <div class="field">
      <label for="username">Username</label>
      <input id="username" name="username" value="${username}" autocomplete="username" autocapitalize="none" required autofocus="${username.isEmpty()}">
    </div>
    <div class="field">
      <label for="password">Password</label>
      <input id="password" name="password" type="password" autocomplete="current-password" required autofocus="${!username.isEmpty()}">
    </div>
    <button class="button primary">Sign in</button>
  </form>
  @if(!provider.isEmpty())
    <a class="button" href="/console/oidc/start${query}">Continue with ${provider}</a>
  @endif
  <p class="hint">The first user is <span class="mono">console_user</span> in <span class="mono">credentials.json</span>.</p>
`)
