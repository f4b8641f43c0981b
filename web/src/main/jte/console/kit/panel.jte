@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.Panel
@param ConsoleView view
@param Panel it
<section class="panel">
  <header>
    <h2>${it.heading()}</h2>
    <div class="row">
      @for(var button : it.actions())
        ${view.show(button)}
      @endfor
    </div>
  </header>
  <div>${view.show(it.body())}</div>
</section>
