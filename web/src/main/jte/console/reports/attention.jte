@import dev.dunlin.web.console.ConsoleAssets
@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.reports.AttentionList
@param ConsoleView view
@param AttentionList it
<link rel="stylesheet" href="${ConsoleAssets.url("reports.css")}">
<section class="tile chores">
  <header>
    <h2>Needs attention</h2>
    @if(it.open().isEmpty())
      <span class="badge good">All clear</span>
    @endif
  </header>
  <ul>
    @for(var chore : it.all())
      <li class="${chore.tone().css()}">
        <a href="${view.visit().may(chore.path()) ? view.visit().url(chore.path()) : null}">
          <span class="token">${view.icon(chore.icon())}</span>
          <span><strong>${chore.what()}</strong> <span class="quiet">${chore.advice()}</span></span>
          ${view.icon("down")}
        </a>
      </li>
    @endfor
  </ul>
</section>
