@import dev.dunlin.money.AmountFormat
@import dev.dunlin.web.console.kit.ConsoleView
@import dev.dunlin.web.console.kit.Listing
@import dev.dunlin.web.console.kit.Phrases
@import dev.dunlin.web.console.kit.Ui
@param ConsoleView view
@param Object it
!{var visit = view.visit();}
@if(it instanceof Ui.Styled styled)
  <span class="${styled.css()}">${styled.text()}</span>
@elseif(it instanceof Ui.Amount amount)
  <span class="amount">${new AmountFormat(amount.currency()).brief(amount.atoms()).replace(" " + amount.currency(), "")} <small>${amount.currency().code()}</small></span>
@elseif(it instanceof Ui.Moment moment)
  <time datetime="${moment.time().toString()}" title="${view.time(moment.time(), Phrases.SECOND + " VV")}">${view.time(moment.time(), moment.pattern())}</time>
@elseif(it instanceof Ui.Anchor anchor)
  @if(visit.may(anchor.path()))
    <a href="${visit.url(anchor.path())}">${view.show(anchor.text())}</a>
  @else
    ${view.show(anchor.text())}
  @endif
@elseif(it instanceof Ui.Reference reference)
  !{var url = view.urlOf(reference);}
  @if(url == null)
    <span class="${reference.text() == null ? "mono" : null}">${reference.text() == null ? reference.id() : reference.text()}</span>
  @elseif(reference.text() == null)
    <a class="mono id" href="${url}" title="${reference.id()}">${Phrases.shortId(reference.id())}</a>
  @else
    <a href="${url}">${reference.text()}</a>
  @endif
@elseif(it instanceof Ui.External external)
  <a href="${external.url()}" target="_blank" rel="noopener noreferrer">${external.text()} ${view.icon("out")}</a>
@elseif(it instanceof Ui.Button button)
  @if(visit.may(button.path()))
    !{var url = visit.url(button.path());}
    <a class="button ${button.css()}" href="${url}" hx-get="${visit.isAction(url) ? url : null}" hx-target="#dialog">${button.label()}</a>
  @endif
@elseif(it instanceof Ui.Download download)
  <button class="button" form="filters" name="${Listing.DOWNLOAD}" value="${download.fileName()}" title="${download.fileName()}">${download.label()}</button>
@elseif(it instanceof Ui.Copyable copyable)
  <span class="copyable"><span class="mono">${copyable.text()}</span><button type="button" data-copy aria-label="Copy" title="Copy">${view.icon("copy")}</button></span>
@elseif(it instanceof Ui.Code code)
  <pre tabindex="0">${code.text()}</pre>
@elseif(it instanceof Ui.Several several)
  <div class="${several.css()}">
    @for(var value : several.values())
      <div>${view.show(value)}</div>
    @endfor
  </div>
@elseif(it instanceof Ui.Bar bar)
  <span class="bar ${bar.tone().css()}"><progress max="${Math.max(1, bar.whole())}" value="${bar.part()}" aria-hidden="true"></progress> ${bar.label()}</span>
@elseif(it instanceof Ui.Figure figure)
  <div class="figure">
    <p>${figure.label()}</p>
    <div class="value">${view.show(figure.value())}</div>
    @if(figure.note() != null)
      <div class="quiet">${view.show(figure.note())}</div>
    @endif
  </div>
@elseif(it instanceof Ui.Empty empty)
  <div class="empty">
    <strong>${empty.title()}</strong>
    @if(!empty.advice().isEmpty())
      <p>${empty.advice()}</p>
    @endif
    @if(empty.next() != null)
      ${view.show(empty.next())}
    @endif
  </div>
@else
  ${it.toString()}
@endif
