@import dev.dunlin.dunning.Arrears
@import dev.dunlin.dunning.TestCard
@param String nonce
@param Arrears arrears
@param String alert = null
!{String title = arrears.debts().isEmpty() ? "You are all paid up" : arrears.isPayable() ? "Update your payment method" : "Your payment is in progress";}
@template.hosted.page(nonce = nonce, title = title, body = @`
  <p class="seller">${arrears.seller().name()}</p>
  <h1>${title}</h1>
  @if(alert != null)
    <p class="alert" role="alert">${alert}</p>
  @endif
  @if(arrears.debts().isEmpty())
    <p>No failed payment is waiting for you. Thank you; you can close this page.</p>
  @else
    <ul>
      @for(Arrears.Debt debt : arrears.debts())
        <li>
          <span>Invoice ${debt.number()}</span>
          <strong>${debt.amount()}</strong>
          <small>${debt.date()}. ${debt.standing()}</small>
        </li>
      @endfor
    </ul>
    @if(!arrears.isPayable())
      <p>There is nothing for you to do now. Reload this page later to see how it went.</p>
    @elseif(arrears.remedy() == Arrears.Remedy.TEST_CARDS)
      <form method="post">
        <fieldset>
          <legend>Choose a test card</legend>
          @for(TestCard card : TestCard.values())
            <label><input type="radio" name="card" value="${card.token()}" checked="${card.ordinal() == 0}">${card.label()}</label>
          @endfor
        </fieldset>
        <button>Save and pay ${arrears.payable()}</button>
      </form>
      <p class="quiet">This is a sandbox, so no real money moves.</p>
    @elseif(arrears.remedy() == Arrears.Remedy.PROCESSOR_PAGE)
      <form method="post">
        <button>Add a card and pay ${arrears.payable()}</button>
      </form>
      <p class="quiet">You enter it on Stripe's secure page. It is saved, and used for future invoices too.</p>
    @elseif(arrears.seller().email() == null)
      <p>To change how you pay, contact ${arrears.seller().name()} and quote the invoice number.</p>
    @else
      <p>To change how you pay, write to ${arrears.seller().name()} at <a href="mailto:${arrears.seller().email()}">${arrears.seller().email()}</a> and quote the invoice number.</p>
    @endif
  @endif
`)
