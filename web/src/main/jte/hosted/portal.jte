@import dev.dunlin.mandate.MandateView
@import dev.dunlin.money.AmountFormat
@import dev.dunlin.money.CurrencyCode
@import dev.dunlin.notification.Wording
@import dev.dunlin.portal.PortalFeature
@import dev.dunlin.portal.PortalOverview
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.ArrearsScreen
@import dev.dunlin.web.hosted.model.PlanCard
@import dev.dunlin.web.hosted.model.PortalScreen
@param PageFrame frame
@param FormState form
@param PortalScreen screen
@param String notice
@param boolean isOlder
@param boolean showsOlderSubscriptions
!{PortalOverview overview = screen.overview();}
!{var invoices = overview.invoices().data();}
!{var saved = overview.arrears().options().saved();}
@template.hosted.page(frame = frame, title = "Billing", width = "medium", backUrl = overview.session().returnUrl(), backText = "Back to site", body = @`
  @template.hosted.alert(text = form.alert())
  @if(!notice.isEmpty())
    <p class="note good" role="status">${notice}</p>
  @endif
  @for(PortalOverview.LinkedInvoice linked : overview.toConfirm())
    <p class="note warn">Your bank asks you to confirm a payment. <a href="${linked.url()}">Confirm invoice ${linked.invoice().number()}</a></p>
  @endfor
  @if(overview.arrears().isPayable())
    <p class="note bad">
      We could not collect ${screen.payable()}. ${ArrearsScreen.balanceNote(overview.arrears())}
      @if(overview.allows(PortalFeature.PAYMENT_METHOD))
        <a href="${frame.url("/payment-method")}">See why, and pay</a>
      @endif
    </p>
  @endif
  @for(PortalOverview.LimitWarning warning : overview.limitWarnings())
    <p class="note warn">
      ${warning.text()}
      @if(overview.allows(PortalFeature.MANDATES))
        <a href="${frame.url("/limits/" + warning.mandateId())}">Review your spending limits</a>
      @else
        Contact ${frame.seller()} to change your spending limits.
      @endif
    </p>
  @endfor
  <section class="card">
    <div class="stack tight">
      <h1>Your subscriptions</h1>
      <p class="quiet">${overview.buyer().name()}${overview.buyer().name() != null && overview.buyer().email() != null ? " · " : ""}${overview.buyer().email()}</p>
    </div>
    @if(screen.plans().isEmpty())
      <p class="quiet">You have none. When you subscribe at ${frame.seller()}, it shows here.</p>
    @else
      <ul class="list">
        @for(PlanCard card : screen.plans())
          @template.hosted.plan(frame = frame, card = card)
        @endfor
      </ul>
    @endif
    @if(showsOlderSubscriptions || overview.hasOlderSubscriptions())
      <nav class="actions" aria-label="More subscriptions">
        @if(showsOlderSubscriptions)
          <a class="button second" href="${frame.url("")}">Newest subscriptions</a>
        @endif
        @if(overview.hasOlderSubscriptions())
          <a class="button second" href="${frame.url("") + "&subscriptions_after=" + screen.plans().get(screen.plans().size() - 1).subscription().id()}">Older subscriptions</a>
        @endif
      </nav>
    @endif
  </section>
  @if(overview.allows(PortalFeature.PAYMENT_METHOD))
    <section class="card">
      <div class="row middle">
        <div class="stack tight">
          <h2>Payment method</h2>
          <p class="quiet">${saved == null ? (overview.arrears().ownMethods().isEmpty() ? "You have none yet." : "You have no default.") : saved.label()}</p>
          @for(PlanCard card : screen.plans())
            @if(overview.arrears().ownMethods().containsKey(card.subscription().id()))
              <p class="quiet">${card.plan().name()} is charged to ${overview.arrears().ownMethods().get(card.subscription().id())}.</p>
            @endif
          @endfor
        </div>
        <a class="button second" href="${frame.url("/payment-method")}" aria-label="${saved == null ? "Add" : "Update"} payment method">${saved == null ? "Add" : "Update"}</a>
      </div>
      @for(var balance : overview.balances().entrySet())
        @if(balance.getValue() > 0)
          <p class="note">You have ${Wording.amount(new CurrencyCode(balance.getKey()), balance.getValue())} of credit, which your next invoices use first.</p>
        @endif
      @endfor
    </section>
  @endif
  @if(overview.allows(PortalFeature.MANDATES))
    @for(MandateView mandate : overview.mandates())
      <section class="card">
        <div class="row middle">
          <div class="stack tight">
            <h2>Spending limits</h2>
            @for(PlanCard card : screen.plans())
              @if(card.subscription().id().equals(mandate.subscriptionId()))
                <p class="quiet">${card.plan().name()}</p>
              @endif
            @endfor
          </div>
          <a class="button second" href="${frame.url("/limits/" + mandate.id())}" aria-label="Change limits">Change</a>
        </div>
        @template.hosted.spending(frame = frame, mandate = mandate)
      </section>
    @endfor
  @endif
  @if(overview.allows(PortalFeature.INVOICES))
    <section class="card" id="invoices">
      <h2>Invoices</h2>
      @if(invoices.isEmpty())
        <p class="quiet">You have none yet. Each one shows here, with its PDF.</p>
      @else
        <ul class="list">
          @for(PortalOverview.LinkedInvoice linked : invoices)
            <li class="row middle">
              <span><a href="${linked.url()}">${linked.invoice().number()}</a><small>${frame.date(linked.invoice().finalizedAt())}</small></span>
              <span>${new AmountFormat(linked.invoice().currency()).brief(linked.invoice().totalAmountAtom())}&ensp;@template.hosted.status(invoice = linked.invoice())</span>
            </li>
          @endfor
        </ul>
      @endif
      @if(isOlder || overview.invoices().hasMore())
        <nav class="actions" aria-label="More invoices">
          @if(isOlder)
            <a class="button second" href="${frame.url("")}#invoices">Newest</a>
          @endif
          @if(overview.invoices().hasMore())
            <a class="button second" href="${frame.url("") + "&after=" + invoices.get(invoices.size() - 1).invoice().id()}#invoices">Older</a>
          @endif
        </nav>
      @endif
    </section>
  @endif
`)
