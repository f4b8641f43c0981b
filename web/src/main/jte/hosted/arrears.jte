@import dev.dunlin.hosted.PaymentOptions
@import dev.dunlin.hosted.PaymentStage
@import dev.dunlin.portal.Arrears
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.ArrearsScreen
@param PageFrame frame
@param FormState form
@param ArrearsScreen screen
@param boolean hasTried
@param String subPath
!{Arrears arrears = screen.arrears();}
!{boolean inPortal = !subPath.isEmpty();}
!{boolean asks = inPortal || arrears.isPayable();}
!{String title = asks ? "Update your payment method" : arrears.debts().isEmpty() ? "You are all paid up" : arrears.has(PaymentStage.AWAITS_CONFIRMATION) ? "Confirm your payment" : "Your payment is in progress";}
!{PaymentOptions options = arrears.options().withoutSaved();}
!{String verb = options.entry() == PaymentOptions.Entry.PROCESSOR_PAGE ? "Add a card" : "Save";}
@template.hosted.page(frame = frame, title = title, backUrl = inPortal ? frame.url("") : null, body = @`
  @if(!asks && arrears.debts().isEmpty())
    <section class="card centre">
      @template.hosted.mark(kind = "done")
      <h1>${title}</h1>
      <p>No failed payment is waiting for you. Thank you; you can close this page.</p>
    </section>
  @else
    <section class="card">
      <h1>${title}</h1>
      @template.hosted.alert(text = form.alert() != null ? form.alert() : hasTried && arrears.isPayable() ? "That payment method did not work either. Please try another." : null)
      @if(arrears.options().saved() != null && arrears.debts().isEmpty() && arrears.ownMethods().isEmpty())
        <p class="quiet">You pay with ${arrears.options().saved().label()} now.</p>
      @endif
      @if(!arrears.debts().isEmpty())
        <ul class="list">
          @for(ArrearsScreen.Row debt : screen.rows())
            <li class="stack">
              <div class="row">
                <span><a href="${debt.url()}">Invoice ${debt.number()}</a><small>${debt.date()}. ${debt.status()}</small></span>
                <strong>${debt.amount()}</strong>
              </div>
              @if(debt.stage() == PaymentStage.AWAITS_CONFIRMATION)
                <a class="button" href="${debt.url()}">Go to confirmation</a>
              @endif
            </li>
          @endfor
        </ul>
      @endif
      @if(asks && options.isEmpty())
        @template.hosted.contact(frame = frame, purpose = "To change how you pay")
      @elseif(asks)
        <form method="post" action="${frame.url(subPath)}">
          @if(ArrearsScreen.balanceNote(arrears) != null)
            <p class="note">${ArrearsScreen.balanceNote(arrears)}</p>
          @endif
          @template.hosted.cards(frame = frame, form = form, options = options, pays = !arrears.chargedAtoms().isEmpty())
          <button>${screen.button(verb)}</button>
        </form>
      @elseif(!arrears.has(PaymentStage.AWAITS_CONFIRMATION))
        <p>There is nothing for you to do now. Reload this page later to see how it went.</p>
      @endif
    </section>
  @endif
`)
