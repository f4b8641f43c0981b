@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.Screen
@param ConsoleView view
@param Screen it
!{var visit = view.visit();}
<div id="screen" data-live="${it.isLive() ? visit.here() : null}">
  <header class="heading">
    <div>
      @if(it.parent() != null)
        <p class="parent">${view.show(it.parent())}</p>
      @endif
      <div class="row">
        <h1>${it.title()}</h1>
        @for(var badge : it.badges())
          ${view.show(badge)}
        @endfor
      </div>
      @if(it.shownSubtitle() != null)
        <div class="subtitle">${view.show(it.shownSubtitle())}</div>
      @endif
    </div>
    <div class="row">
      @for(var button : it.buttons())
        ${view.show(button)}
      @endfor
      !{var menu = it.menu(visit);}
      @if(!menu.isEmpty())
        <details class="menu">
          <summary class="button" aria-label="More actions">${view.icon("more")}</summary>
          <div class="popup">
            @for(var button : menu)
              ${view.show(button)}
            @endfor
          </div>
        </details>
      @endif
    </div>
  </header>
  !{var tabs = it.tabs(visit);}
  @if(tabs.size() > 1)
    <nav class="tabs" aria-label="Sections">
      @for(var tab : tabs)
        <a href="${visit.url(tab.path())}" aria-current="${visit.url(tab.path()).equals(visit.call().path()) ? "page" : null}">${view.show(tab.text())}</a>
      @endfor
    </nav>
  @endif
  <div class="${it.sideColumn().isEmpty() ? "body" : "body split"}">
    <div class="blocks">
      @for(var warning : it.warnings())
        <p class="alert bad" role="alert">${warning}</p>
      @endfor
      @for(var block : it.mainColumn())
        <div>${view.show(block)}</div>
      @endfor
    </div>
    @if(!it.sideColumn().isEmpty())
      <div class="blocks side">
        @for(var block : it.sideColumn())
          ${view.show(block)}
        @endfor
      </div>
    @endif
  </div>
</div>
