@import dev.dunlin.web.console.ConsoleAssets
@import dev.dunlin.web.console.dunning.ScheduleDrawing
@import dev.dunlin.web.console.kit.ConsoleView
@param ConsoleView view
@param ScheduleDrawing it
<figure class="schedule">
  <svg role="img" aria-label="${it.summary()}">
    <line class="axis" x1="0" x2="100%" y1="46" y2="46"/>
    @for(var tick : it.ticks())
      <line class="tick" x1="${tick.x()}" x2="${tick.x()}" y1="46" y2="62"/>
      <text x="${tick.x()}" y="78">${tick.label()}</text>
    @endfor
    @for(var mark : it.marks())
      <g class="${mark.tone().css()}">
        <title>${mark.label()}</title>
        @if(mark.hasEmail())
          <line class="tick" x1="${mark.x()}" x2="${mark.x()}" y1="22" y2="46"/>
          <svg x="${mark.x()}" y="8"><path class="envelope" d="M-8 1h16v12h-16zM-8 2l8 6 8-6"/></svg>
        @endif
        <circle cx="${mark.x()}" cy="46" r="${mark.isFirst() ? 9 : 6}"/>
      </g>
    @endfor
  </svg>
  <figcaption class="row legend">
    <span class="warn">First failure</span>
    <span class="info">Retry</span>
    <span class="bad">Final retry</span>
    <span class="quiet">${view.icon("mail")} Email</span>
  </figcaption>
  <link rel="stylesheet" href="${ConsoleAssets.url("billing.css")}">
</figure>
