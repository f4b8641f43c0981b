@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.reports.Dashboard
@param ConsoleView view
@param Dashboard it
<div class="dashboard">
  ${view.show(it.filter())}
  <section class="tile revenue">
    ${view.show(it.revenue())}
    <dl class="movements">
      @for(var movement : it.movements())
        <div><dt>${movement.label()}</dt><dd>${view.show(movement.value())}</dd></div>
      @endfor
    </dl>
  </section>
  ${view.show(it.attention())}
  @for(var flow : it.flows())
    <section class="tile flow">${view.show(flow)}</section>
  @endfor
  ${view.show(it.payments())}
</div>
