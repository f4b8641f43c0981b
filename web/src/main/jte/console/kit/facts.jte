@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.Facts
@param ConsoleView view
@param Facts it
@if(it.all().isEmpty())
  <p class="quiet">None</p>
@else
  <dl class="facts">
    @for(var fact : it.all())
      <div><dt>${fact.label()}</dt><dd>${view.show(fact.value())}</dd></div>
    @endfor
  </dl>
@endif
