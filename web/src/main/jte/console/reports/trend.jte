@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.reports.Trend
@param ConsoleView view
@param Trend it
<div class="trend">
  <h2><a href="${view.visit().url(it.path())}">${it.title()}</a></h2>
  <p class="headline">
    ${view.show(it.amount())}
    @if(it.change() != null)
      ${view.show(it.change())}
    @endif
  </p>
  <p class="quiet">${it.note()}</p>
  <div class="drawing">${view.show(it.chart())}</div>
</div>
