@import dev.dunlin.web.console.ConsoleAssets
@import dev.dunlin.web.console.PageLayout
@import dev.dunlin.web.console.request.Visit
@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.Phrases
@import dev.dunlin.web.console.kit.Screen
@import dev.dunlin.web.console.kit.Ui
@param ConsoleView view
@param PageLayout.Frame frame
@param Screen screen
!{var visit = view.visit();}
!{var account = frame.account();}
!{var inAccount = visit.accountId() != null;}
<!DOCTYPE html>
<html lang="en">
<head>
  @template.console.head(title = screen.title() + (inAccount ? " · " + account.name() + (account.livemode() ? "" : " (sandbox)") : ""))
  <meta name="htmx-config" content='{"includeIndicatorStyles":false,"allowEval":false,"allowScriptTags":false,"historyEnabled":false,"attributesToSettle":[],"disableInheritance":true,"responseHandling":[{"code":"204","swap":false},{"code":"...","swap":true}]}'>
  <script defer src="${ConsoleAssets.url("htmx.min.js")}"></script>
  <script defer src="${ConsoleAssets.url("console.js")}"></script>
</head>
<body class="${!inAccount ? "everywhere" : account.livemode() ? "in-live" : "in-sandbox"}">
<a class="skip" href="#main">Skip to the content</a>
@if(inAccount && !account.livemode())
  <aside class="band" aria-label="Mode">
    <strong>Sandbox</strong>
    <span>No real money moves in this account.</span>
    @if(account.frozenTime() != null)
      <a href="${visit.url("test-clock")}">${view.icon("clock")} Clock frozen at ${view.time(account.frozenTime(), Phrases.MINUTE)}</a>
    @endif
  </aside>
@endif
<div class="shell">
  @template.console.sidebar(view = view, frame = frame)
  <div class="work">
    <header class="top">
      @if(account != null && visit.may(Visit.urlIn(account.id(), "search")))
        <form role="search" action="${Visit.urlIn(account.id(), "search")}">
          ${view.icon("search")}
          <input id="search" type="search" name="q" value="${visit.query().first("q")}" aria-label="Search" placeholder="Search for an ID, email, name or invoice number" autocomplete="off">
          <kbd aria-hidden="true">/</kbd>
        </form>
      @endif
      <span class="where">
        <span class="quiet">Times in ${visit.zone().getId()}</span>
        @if(inAccount)
          ${view.show(Ui.mode(account.livemode()))}
        @else
          <span class="mode">All accounts</span>
        @endif
      </span>
      <details class="menu">
        <summary class="user" aria-label="Signed in as ${visit.user().username()}"><span>${visit.user().username()}</span>${view.icon("down")}</summary>
        <div class="popup">
          <p>${Phrases.words(visit.user().role())}</p>
          @if(visit.may("/profile"))
            <a href="/console/profile">Your profile</a>
          @endif
          <a href="/docs">API reference</a>
          <form method="post" action="/console/sign-out">
            <input type="hidden" name="_csrf" value="${frame.csrf()}">
            <button>Sign out</button>
          </form>
        </div>
      </details>
    </header>
    <main id="main">
      @if(frame.isNodeHeld())
        <div class="node-hold alert warn" role="note">
          <span>This node is on hold. It moves no money and sends no email until it is restarted without DUNLIN_HOLD_CHARGES.</span>
        </div>
      @endif
      @if(frame.flash() != null)
        <div class="flash alert ${frame.flash().tone().css()}" role="status">
          <span>${frame.flash().message()}</span>
          @if(frame.flash().secret() != null)
            <span class="secret">${view.show(Ui.copyable(frame.flash().secret()))}</span>
          @endif
        </div>
      @endif
      @template.console.kit.screen(view = view, it = screen)
    </main>
  </div>
</div>
<dialog id="dialog" aria-labelledby="dialog-title"></dialog>
<p id="toast" role="status"></p>
</body>
</html>
