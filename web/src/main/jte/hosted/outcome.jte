@import dev.dunlin.checkout.CheckoutPageFacts
@import dev.dunlin.checkout.CheckoutStatus
@import dev.dunlin.hosted.PaymentStage
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.CheckoutScreen
@param PageFrame frame
@param FormState form
@param CheckoutScreen screen
!{CheckoutPageFacts state = screen.state();}
!{CheckoutStatus status = state.status();}
!{boolean isDone = status == CheckoutStatus.COMPLETED;}
!{boolean isPending = status == CheckoutStatus.OPEN && state.isForSale();}
!{String title = isDone ? "Thank you" : !state.isForSale() ? "This is no longer for sale" : status == CheckoutStatus.OPEN ? "Your payment is in progress" : status == CheckoutStatus.CANCELLED ? "This order was cancelled" : "This order has expired";}
!{String onward = isDone ? state.session().successUrl() : isPending ? null : state.session().cancelUrl();}
@template.hosted.page(frame = frame, title = title, body = @`
  <section class="card centre">
    @template.hosted.mark(kind = isDone ? "done" : isPending ? "wait" : "info")
    <h1>${title}</h1>
    @if(isDone)
      <p>
        ${state.quote().dueAtom() > 0 ? "Your payment of " + screen.due() + " has gone through." : "There was nothing to pay today."}
        ${state.quote().renewal() == null ? "" : state.quote().trialDays() > 0 ? "Your free trial has started." : "Your subscription has started."}
      </p>
    @elseif(!state.isForSale())
      <p>${frame.seller()} has withdrawn this offer, and nothing was charged. Go back to them to see what they offer now.</p>
    @elseif(isPending)
      <p>Some payments take a few days. Your order is complete as soon as ${screen.due()} arrives, and you can close this page.</p>
    @elseif(state.stage() == PaymentStage.PROCESSING)
      <p>A payment was already on its way. If it arrives, the order is completed after all.</p>
    @else
      <p>Nothing was charged. To order again, go back to ${frame.seller()}.</p>
    @endif
    @if(state.fallback() != null)
      <p class="note warn">${state.fallback().inWords()}</p>
    @endif
    @if(onward != null)
      <a class="button" href="${onward}">${isDone ? "Continue" : "Back"} to ${frame.seller()}</a>
    @endif
    @if(isDone)
      <p><a href="${state.invoiceUrl()}">View invoice</a></p>
    @endif
  </section>
`)
