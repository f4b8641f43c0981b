@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.timeline.Timeline
@import dev.dunlin.web.console.kit.Ui
@param ConsoleView view
@param Timeline it
@if(it.entries().isEmpty())
  <p class="quiet">No events are kept for this.</p>
@else
  <ol class="timeline">
    @for(var entry : it.entries())
      <li class="${entry.tone().css()}">
        <div class="row"><span class="what">${view.show(Ui.named(entry.title(), entry.eventId()))}</span> ${view.show(entry.detail())}</div>
        <div class="quiet">${view.show(entry.time())} · ${entry.actor()}</div>
      </li>
    @endfor
  </ol>
  @if(it.allPath() != null)
    <p class="see-all">${view.show(Ui.link("See all events", it.allPath()))}</p>
  @endif
@endif
