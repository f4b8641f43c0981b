@import dev.dunlin.web.console.request.ErrorExplainer
@param ErrorExplainer.Problem problem
<header><h2 id="dialog-title">${problem.title()}</h2></header>
<div class="fields"><p class="alert bad" role="alert">${problem.message()}</p></div>
<footer><button class="button" type="button" data-close>Close</button></footer>
