@import dev.dunlin.checkout.CheckoutQuote
@import dev.dunlin.checkout.CheckoutPageFacts
@import dev.dunlin.hosted.PaymentStage
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.CheckoutScreen
@param PageFrame frame
@param FormState form
@param CheckoutScreen screen
@param boolean awaitsCard
!{CheckoutPageFacts state = screen.state();}
!{CheckoutQuote quote = state.quote();}
!{String code = state.session().promotionCode();}
!{String codeError = form.error("code");}
!{boolean mustConfirm = state.stage() == PaymentStage.AWAITS_CONFIRMATION;}
!{boolean needsCard = quote.needsCard();}
!{gg.jte.Content buyer = @`
  @if(screen.asksWhoBuys())
    @template.hosted.field(form = form, name = "email", label = "Email", type = "email", autocomplete = "email", required = true, value = state.buyer().email())
    @template.hosted.field(form = form, name = "name", label = "Name or company (optional)", autocomplete = "name", value = state.buyer().name())
  @elseif(state.buyer().name() != null || state.buyer().email() != null)
    <p class="quiet">Billed to ${state.buyer().name() != null ? state.buyer().name() : state.buyer().email()}</p>
  @endif
`;}
@template.hosted.page(frame = frame, title = "Checkout", width = "wide", body = @`
  @template.hosted.alert(text = codeError != null && code == null ? null : form.alert() != null ? form.alert() : screen.alert())
  @if(awaitsCard)
    @template.hosted.expected_card()
  @endif
  @if(screen.takesCodes())
    <%-- Enter presses a form's first button. This one applies a typed code, and otherwise pays. --%>
    <button form="order" formnovalidate hidden>${screen.button()}</button>
  @endif
  <div class="columns">
    <section class="card">
      <div class="stack tight">
        <h1 class="lead">${quote.renewal() == null ? "Your order" : "Your subscription"}</h1>
        <p class="figure">${quote.trialDays() == 0 ? screen.brief(quote.dueAtom()) : quote.trialDays() + (quote.trialDays() == 1 ? " day free" : " days free")}</p>
        @template.hosted.renewal(screen = screen)
      </div>
      @template.hosted.breakdown(breakdown = quote.breakdown(), label = "Due today", due = screen.due())
      <%-- These controls belong to the order's form, so that applying a code keeps what is typed there. --%>
      @if(code != null)
        <p class="row middle">
          <span class="quiet">Code <strong>${code}</strong> is applied.</span>
          @if(screen.takesCodes())
            <button class="plain" form="order" formaction="${frame.url("/code")}" formnovalidate>Remove code</button>
          @endif
        </p>
      @elseif(screen.takesCodes())
        <div class="field">
          <label for="code">Promotion code</label>
          <div class="inline">
            <input id="code" name="code" form="order" value="${form.value("code", null)}" maxlength="100" autocomplete="off" autocapitalize="characters" spellcheck="false"
                   autofocus="${codeError != null}" aria-invalid="${String.valueOf(codeError != null)}" aria-describedby="${codeError == null ? null : "code-note"}">
            <button class="second" form="order" formaction="${frame.url("/code")}" formnovalidate>Apply</button>
          </div>
          @if(codeError != null)
            <p class="error" id="code-note" role="alert">${codeError}</p>
          @endif
        </div>
      @endif
    </section>
    <section class="card">
      <h2>${screen.asksWhoBuys() ? "Your details" : "Payment"}</h2>
      @if(mustConfirm)
        @template.hosted.confirm(frame = frame)
      @endif
      <form id="order" method="post" action="${frame.url("")}">
        <input type="hidden" name="revision" value="${state.revision()}">
        @if(screen.isPlaced())
          <input type="hidden" name="agreed" value="${state.owed().chargedAtom()}">
        @endif
        @if(!mustConfirm)
          ${buyer}
          @template.hosted.order_limits(frame = frame, form = form, screen = screen)
        @endif
        @if(needsCard && state.options().isEmpty())
          @template.hosted.contact(frame = frame, purpose = "To give a payment method")
        @elseif(mustConfirm)
          <details>
            <summary>Pay another way</summary>
            <div class="stack">
              ${buyer}
              @template.hosted.order_limits(frame = frame, form = form, screen = screen)
              @template.hosted.cards(frame = frame, form = form, options = state.options(), prefersNew = true)
              <button class="second">${screen.button()}</button>
            </div>
          </details>
        @else
          @if(needsCard)
            @template.hosted.cards(frame = frame, form = form, options = state.options(), prefersNew = screen.prefersNewCard(), pays = quote.dueAtom() > 0)
          @endif
          <button>${screen.button()}</button>
        @endif
      </form>
      <form method="post" action="${frame.url("/cancel")}">
        <button class="plain">Cancel this order</button>
      </form>
    </section>
  </div>
`)
