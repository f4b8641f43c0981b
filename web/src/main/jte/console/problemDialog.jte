@import dev.dunlin.web.console.request.ErrorExplainer
@param ErrorExplainer.Problem problem
@param boolean isSignedOut = false
<header><h2 id="dialog-title">${problem.title()}</h2></header>
<div class="fields">
  <p class="alert bad" role="alert">
    ${problem.message()}
    @if(isSignedOut)
      <a class="button" href="/console/sign-in" target="_blank">Sign in, in a new tab</a>
    @endif
  </p>
</div>
<footer><button class="button" type="button" data-close>Close</button></footer>
