@import dev.dunlin.web.console.request.ErrorExplainer
@import dev.dunlin.web.console.request.UnsentForm
@param ErrorExplainer.Problem problem
@param UnsentForm unsent
@param boolean isSignedOut = false
@template.console.solo(title = isSignedOut ? "You are signed out" : problem.title(), body = @`
  <p>${problem.message()}</p>
  @if(isSignedOut)
    <a class="button" href="/console/sign-in" target="_blank">Sign in, in a new tab</a>
  @endif
  @if(unsent.exists())
    <form method="post" action="${unsent.url()}">
      @for(var field : unsent.fields().entrySet())
        @for(var value : field.getValue())
          <input type="hidden" name="${field.getKey()}" value="${value}">
        @endfor
      @endfor
      <button class="button primary">Return to the form</button>
    </form>
  @endif
  <a class="button" href="/console">Back to the console</a>
`)
