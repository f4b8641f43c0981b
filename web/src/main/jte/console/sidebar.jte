@import dev.dunlin.web.console.ConsoleAssets
@import dev.dunlin.web.console.PageLayout
@import dev.dunlin.web.console.request.Visit
@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.Ui
@param ConsoleView view
@param PageLayout.Frame frame
!{var account = frame.account();}
<nav class="sidebar" aria-label="Main">
  <details class="menu switcher">
    <summary>
      <img src="${ConsoleAssets.url("dunlin.svg")}" alt="" width="28" height="28">
      <span class="stack">
        <strong>${account == null ? "Dunlin" : account.name()}</strong>
        <small>${account == null ? "No account" : account.livemode() ? "Live account" : "Sandbox account"}</small>
      </span>
      ${view.icon("down")}
    </summary>
    <div class="popup">
      <p>Switch account</p>
      @for(var choice : frame.choices())
        <a href="${Visit.urlIn(choice.id(), "")}" aria-current="${choice.id().equals(view.visit().accountId()) ? "true" : null}"><span>${choice.name()}</span> ${view.show(Ui.mode(choice.livemode()))}</a>
      @endfor
      <hr>
      <a href="/console/accounts">See all accounts</a>
    </div>
  </details>
  <div class="groups">
    @for(var group : frame.navigation())
      @if(!group.heading().isEmpty())
        <p>${group.heading()}</p>
      @endif
      <ul>
        @for(var item : group.items())
          <li><a href="${item.url()}" aria-current="${item.isCurrent() ? "page" : null}">${view.icon(item.icon())} ${item.label()}</a></li>
        @endfor
      </ul>
    @endfor
  </div>
</nav>
