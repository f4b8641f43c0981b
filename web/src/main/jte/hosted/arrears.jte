@import dev.dunlin.hosted.PaymentOptions
@import dev.dunlin.hosted.PaymentStage
@import dev.dunlin.notification.UnpaidCause
@import dev.dunlin.notification.Wording
@import dev.dunlin.portal.Arrears
@import dev.dunlin.web.hosted.FormState
@import dev.dunlin.web.hosted.PageFrame
@import dev.dunlin.web.hosted.model.ArrearsScreen
@param PageFrame frame
@param FormState form
@param ArrearsScreen screen
@param boolean hasTried
@param boolean awaitsCard
@param String subPath
!{Arrears arrears = screen.arrears();}
!{boolean inPortal = !subPath.isEmpty();}
!{boolean asks = inPortal || arrears.newMethodWouldPay();}
!{String title = screen.title(inPortal);}
!{PaymentOptions options = arrears.options().withoutSaved();}
!{String verb = options.entry() == PaymentOptions.Entry.PROCESSOR_PAGE ? "Add a card" : "Save";}
!{gg.jte.Content cancellations = @`
  @for(var cancelled : screen.cancelled())
    @template.hosted.cancelled(frame = frame, cancelled = cancelled)
  @endfor
`;}
!{gg.jte.Content paidInstead = @`
  @for(var fallback : screen.paidInstead())
    <p class="note warn" role="status">${fallback.inWords()}</p>
  @endfor
`;}
@template.hosted.page(frame = frame, title = title, backUrl = inPortal ? frame.url("") : null, body = @`
  @if(!asks && arrears.debts().isEmpty() && screen.otherUnpaid().isEmpty())
    <section class="card centre">
      @template.hosted.mark(kind = "done")
      <h1>${title}</h1>
      @template.hosted.alert(text = form.alert())
      ${paidInstead}
      <p>You have no unpaid invoice. Thank you; you can close this page.</p>
      ${cancellations}
    </section>
  @else
    <section class="card">
      <h1>${title}</h1>
      @template.hosted.alert(text = form.alert() != null ? form.alert() : hasTried && arrears.newMethodWouldPay() ? "That payment method did not work either." : null)
      ${paidInstead}
      @if(inPortal && arrears.options().saved() != null && arrears.debts().isEmpty() && arrears.ownMethods().isEmpty())
        <p class="quiet">You pay with ${arrears.options().saved().label()} now.</p>
      @endif
      @if(!arrears.debts().isEmpty())
        <ul class="list">
          @for(ArrearsScreen.Row row : screen.rows())
            !{Arrears.Debt debt = row.debt();}
            <li class="stack">
              <div class="row">
                <span><a href="${debt.url()}">Invoice ${row.number()}</a><small>${row.date()}</small></span>
                <strong>${row.amount()}</strong>
              </div>
              <p>${row.status()}</p>
              @if(debt.stage() == PaymentStage.AWAITS_CONFIRMATION)
                <a class="button" href="${debt.url()}">Go to confirmation</a>
              @elseif(debt.limitsUrl() != null)
                <a class="button" href="${debt.limitsUrl()}">Change spending limits</a>
              @elseif(debt.isBeyondLimits())
                @template.hosted.contact(frame = frame, purpose = "To change your limits")
              @elseif(debt.stage() == PaymentStage.UNPAID && debt.failure().cause().remedy() == UnpaidCause.Remedy.TRY_AGAIN)
                <a class="button second" href="${debt.url()}">Try this payment again</a>
              @endif
            </li>
          @endfor
        </ul>
        ${cancellations}
      @endif
      @if(asks && options.isEmpty())
        @template.hosted.contact(frame = frame, purpose = "To change how you pay")
      @elseif(asks)
        <form method="post" action="${frame.url(subPath)}">
          <input type="hidden" name="agreed" value="${arrears.terms()}">
          @if(awaitsCard)
            @template.hosted.expected_card()
          @endif
          @if(ArrearsScreen.balanceNote(arrears) != null)
            <p class="note">${ArrearsScreen.balanceNote(arrears)}</p>
          @endif
          @template.hosted.restarts(frame = frame, restarts = screen.restarts(), cancelledCount = screen.cancelled().size())
          @template.hosted.cards(frame = frame, form = form, options = options, pays = !arrears.chargedAtoms().isEmpty())
          <button>${screen.button(verb)}</button>
        </form>
      @elseif(!arrears.isPayable() && arrears.has(PaymentStage.PROCESSING) && !arrears.has(PaymentStage.AWAITS_CONFIRMATION))
        <p>There is nothing for you to do now. Reload this page later to see how it went.</p>
      @endif
      @if(!screen.otherUnpaid().isEmpty())
        @if(!arrears.debts().isEmpty())
          <h2>Also unpaid</h2>
        @endif
        <ul class="list">
          @for(var linked : screen.otherUnpaid())
            <li class="row middle">
              <span><a href="${linked.url()}">Invoice ${linked.invoice().number()}</a><small>${frame.date(linked.invoice().finalizedAt())}</small></span>
              <span>${Wording.amount(linked.invoice().currency(), linked.invoice().dueAmountAtom())}&ensp;@template.hosted.status(invoice = linked.invoice())</span>
            </li>
          @endfor
        </ul>
        <p>Open an invoice to see how it stands, and to pay it.</p>
        ${arrears.debts().isEmpty() ? cancellations : null}
      @endif
    </section>
  @endif
`)
