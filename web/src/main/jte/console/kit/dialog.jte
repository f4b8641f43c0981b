@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.FormState
@import dev.dunlin.web.console.kit.Ui
@param ConsoleView view
@param FormState it
<header>
  <h2 id="dialog-title">${it.form().title()}</h2>
  @if(view.visit().accountId() != null)
    ${view.show(Ui.mode(view.visit().account().livemode()))}
  @endif
</header>
@template.console.kit.form(view = view, it = it, inDialog = true)
