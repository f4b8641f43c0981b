@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.notification.Wording
@import dev.dunlin.mandate.MandateView
@import dev.dunlin.money.AmountFormat
@import dev.dunlin.money.CurrencyCode
@import dev.dunlin.portal.PlanCard
@import dev.dunlin.portal.PortalFeature
@import dev.dunlin.portal.PortalOverview
@param PageFrame frame
@param FormState form
@param PortalOverview.Overview overview
@param String notice
@param boolean isOlder
!{var invoices = overview.invoices().data();}
!{var saved = overview.arrears().options().saved();}
@template.hosted.page(frame = frame, title = "Billing", width = "medium", backUrl = overview.session().returnUrl(), backText = "Back to site", body = @`
  @template.hosted.alert(text = form.alert())
  @if(!notice.isEmpty())
    <p class="note good" role="status">${notice}</p>
  @endif
  @for(PortalOverview.Billed billed : overview.toConfirm())
    <p class="note warn">Your bank asks you to confirm a payment. <a href="${billed.url()}">Confirm invoice ${billed.invoice().number()}</a></p>
  @endfor
  @if(overview.arrears().isPayable())
    <p class="note bad">
      We could not collect ${overview.arrears().payable()}.
      @if(overview.shows(PortalFeature.PAYMENT_METHOD))
        <a href="${frame.url("/payment-method")}">See why, and pay</a>
      @endif
    </p>
  @endif
  <section class="card">
    <div class="stack tight">
      <h1>Your subscriptions</h1>
      <p class="quiet">${overview.buyer().name()}${overview.buyer().name() != null && overview.buyer().email() != null ? " · " : ""}${overview.buyer().email()}</p>
    </div>
    @if(overview.plans().isEmpty())
      <p class="quiet">You have none. When you subscribe at ${frame.seller()}, it shows here.</p>
    @else
      <ul class="list">
        @for(PlanCard card : overview.plans())
          @template.hosted.plan(frame = frame, card = card)
        @endfor
      </ul>
    @endif
  </section>
  @if(overview.shows(PortalFeature.PAYMENT_METHOD))
    <section class="card">
      <div class="row middle">
        <div class="stack tight">
          <h2>Payment method</h2>
          <p class="quiet">${saved == null ? "You have none yet." : saved.label()}</p>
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
  @if(overview.shows(PortalFeature.MANDATES))
    @for(MandateView mandate : overview.mandates())
      <section class="card">
        <div class="row middle">
          <div class="stack tight">
            <h2>Spending limits</h2>
            @for(PlanCard card : overview.plans())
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
  @if(overview.shows(PortalFeature.INVOICES))
    <section class="card" id="invoices">
      <h2>Invoices</h2>
      @if(invoices.isEmpty())
        <p class="quiet">You have none yet. Each one shows here, with its PDF.</p>
      @else
        <ul class="list">
          @for(PortalOverview.Billed billed : invoices)
            <li class="row middle">
              <span><a href="${billed.url()}">${billed.invoice().number()}</a><small>${frame.who().date(billed.invoice().finalizedAt())}</small></span>
              <span>${new AmountFormat(billed.invoice().currency()).brief(billed.invoice().totalAmountAtom())}&ensp;@template.hosted.status(invoice = billed.invoice())</span>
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
